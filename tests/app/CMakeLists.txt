halfspace_add_tests(app_tests FOLDERS . LIBRARIES halfspace_reports)
target_compile_definitions(app_tests PRIVATE HALFSPACE_PROGRAM="$<TARGET_FILE:halfspace>")
add_dependencies(app_tests halfspace)
