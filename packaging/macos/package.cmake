# Halfspace.app, and the disk image that holds it with its own Qt.
set_target_properties(halfspace PROPERTIES
    OUTPUT_NAME Halfspace
    MACOSX_BUNDLE_INFO_PLIST ${CMAKE_CURRENT_BINARY_DIR}/Info.plist
    INSTALL_RPATH @executable_path/../Frameworks)
configure_file(macos/Info.plist.in Info.plist @ONLY)
target_sources(halfspace PRIVATE ${CMAKE_CURRENT_LIST_DIR}/halfspace.icns)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/halfspace.icns TARGET_DIRECTORY halfspace
                            PROPERTIES MACOSX_PACKAGE_LOCATION Resources)

set(contents Halfspace.app/Contents)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${contents}/Resources COMPONENT program)
halfspace_bundle_fonts(program ${contents})

# libmatio is loaded on need, by the run path. Only if it is named to macdeployqt does it bring its own libraries.
set(deploy_options "")
if(MATIO_ABI)
    cmake_path(GET MATIO_LIBRARY PARENT_PATH matio_folder)
    set_property(TARGET halfspace APPEND PROPERTY BUILD_RPATH ${matio_folder})
    file(REAL_PATH ${MATIO_LIBRARY} matio_file)
    set(matio_name libmatio.${MATIO_ABI}.dylib)
    install(PROGRAMS ${matio_file} DESTINATION ${contents}/Frameworks RENAME ${matio_name} COMPONENT program)
    set(deploy_options "\"-executable=\${app}/Contents/Frameworks/${matio_name}\"")
endif()

# Rewriting the libraries' paths breaks their signatures, and Apple's processors run nothing unsigned.
install(CODE "
    set(app \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/Halfspace.app\")
    execute_process(COMMAND \"$<TARGET_FILE:Qt6::macdeployqt>\" \"\${app}\" ${deploy_options}
                            \"-libpath=${QT6_INSTALL_PREFIX}/lib\" COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND codesign --force --deep --sign - \"\${app}\" COMMAND_ERROR_IS_FATAL ANY)
" COMPONENT program)

set(CPACK_GENERATOR DragNDrop)
set(CPACK_DMG_VOLUME_NAME Halfspace)
set(CPACK_PACKAGE_FILE_NAME halfspace-${PROJECT_VERSION}-macos-${CMAKE_SYSTEM_PROCESSOR})
