halfspace_add_tests(app_tests FOLDERS .)
target_compile_definitions(app_tests PRIVATE HALFSPACE_PROGRAM="$<TARGET_FILE:halfspace>")
add_dependencies(app_tests halfspace)
