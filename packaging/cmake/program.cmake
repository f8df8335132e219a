# The manual, which goes with the program in every package. ARGN says in which component.
function(halfspace_install_manual folder)
    install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${folder} ${ARGN})
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${folder} ${ARGN} PATTERN "*.sh" EXCLUDE)
    foreach(linked examples lessons policies)
        install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/${linked} DESTINATION ${folder}/resources ${ARGN}
                PATTERN __pycache__ EXCLUDE)
    endforeach()
endfunction()

set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/halfspace)
if(APPLE)
    set(manual_folder Halfspace.app/Contents/Resources)
endif()
install(TARGETS halfspace RUNTIME COMPONENT program BUNDLE DESTINATION . COMPONENT program)
halfspace_install_manual(${manual_folder} COMPONENT program)
