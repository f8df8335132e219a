# The desktop's files, the .deb and the portable archive.
function(install_compressed file destination)
    get_filename_component(name ${file} NAME)
    execute_process(COMMAND gzip -9 --no-name INPUT_FILE ${file} OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz
                    COMMAND_ERROR_IS_FATAL ANY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz DESTINATION ${destination} COMPONENT program)
endfunction()

set(share ${CMAKE_INSTALL_DATAROOTDIR})
install(FILES desktop/halfspace.desktop DESTINATION ${share}/applications COMPONENT program)
install(FILES desktop/org.halfspace.halfspace.metainfo.xml DESTINATION ${share}/metainfo COMPONENT program)
install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/halfspace.svg DESTINATION ${share}/icons/hicolor/scalable/apps
        COMPONENT program)
install(FILES debian/copyright DESTINATION ${manual_folder} COMPONENT program)
configure_file(debian/changelog.in changelog @ONLY)
install_compressed(${CMAKE_CURRENT_BINARY_DIR}/changelog ${manual_folder})
install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/desktop/halfspace.1 ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/generators.cmake)
set(CPACK_PACKAGE_FILE_NAME halfspace-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Edit a plant, its gain and its triggering rules, and watch the
triggering region, phase portrait, Lyapunov decay and event timeline move
together. It has guided lessons, Monte Carlo studies, a safety gate for
neural policies, and exports for papers and slides.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins and fonts are loaded at run time, where the search for libraries does not see them.
set(depends qt6-qpa-plugins "qt6-svg-plugins | libqt6svg6 (<< 6.7)" fonts-inter fonts-dejavu-core
            fonts-freefont-ttf hicolor-icon-theme)
set(loaded_on_need "")
if(MATIO_ABI)
    list(APPEND depends libmatio${MATIO_ABI})
    set(loaded_on_need ${MATIO_LIBRARY}.${MATIO_ABI})
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, qt6-wayland")

# The portable archive has every library down to the C library, so it also runs on systems older than this one.
set(portable COMPONENT portable EXCLUDE_FROM_ALL)
install(PROGRAMS linux/halfspace.sh DESTINATION bin RENAME halfspace ${portable})
install(TARGETS halfspace RUNTIME DESTINATION lib ${portable})
install(FILES linux/fonts.conf DESTINATION share/halfspace ${portable})
halfspace_install_manual(share/doc/halfspace ${portable})

# Qt loads the desktop's pointers through this.
find_library(XCURSOR_LIBRARY libXcursor.so.1)
if(XCURSOR_LIBRARY)
    list(APPEND loaded_on_need ${XCURSOR_LIBRARY})
endif()
# The Wayland plugin is qwayland-generic before Qt 6.10, and qwayland from then on.
halfspace_bundle(COMPONENT portable PROGRAM_FOLDER libexec LIBRARY_FOLDER lib LIBRARIES ${loaded_on_need}
    PLUGINS platforms/qxcb platforms/qoffscreen platforms/qwayland-generic? platforms/qwayland?
            wayland-shell-integration/xdg-shell wayland-decoration-client/bradient iconengines/qsvgicon
            imageformats/qsvg imageformats/qjpeg imageformats/qgif
            platforminputcontexts/composeplatforminputcontextplugin
            platforminputcontexts/ibusplatforminputcontextplugin)

# The loader is what runs, so it takes the name that lists of processes should show.
install(CODE [[
    file(GLOB loader "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/lib/ld-linux*")
    file(RENAME "${loader}" "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/libexec/halfspace")
]] ${portable})
