# The program, its manual, and what a desktop needs to show it.
install(TARGETS halfspace RUNTIME COMPONENT program BUNDLE DESTINATION . COMPONENT program)
set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/halfspace)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${manual_folder} COMPONENT program)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${manual_folder} COMPONENT program PATTERN "*.sh" EXCLUDE)

if(WIN32 OR APPLE)
    qt_generate_deploy_app_script(TARGET halfspace FILENAME_VARIABLE deploy_script NO_UNSUPPORTED_PLATFORM_ERROR)
    install(SCRIPT ${deploy_script} COMPONENT program)
    return()
endif()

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
