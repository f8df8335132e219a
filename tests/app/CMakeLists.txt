set(program halfspace)
if(WIN32)
    set(program halfspace_console) # which is what the name means in a terminal
endif()
halfspace_add_tests(app_tests
    SOURCES
        command_line_test.cpp export_flags_test.cpp promises_test.cpp
    LIBRARIES halfspace_lessons)
target_compile_definitions(app_tests PRIVATE HALFSPACE_PROGRAM="$<TARGET_FILE:${program}>")
add_dependencies(app_tests ${program})
