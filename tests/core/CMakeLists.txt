halfspace_add_tests(core_tests FOLDERS model formula sim study gate LIBRARIES halfspace_reports)
target_sources(core_tests PRIVATE ../support/sample_loops.cpp)

halfspace_add_tests(file_tests FOLDERS files reports LIBRARIES halfspace_reports)
target_sources(file_tests PRIVATE ../support/sample_loops.cpp)
