halfspace_add_tests(core_tests FOLDERS model formula sim study gate LIBRARIES halfspace_reports)
target_sources(core_tests PRIVATE ../support/sample_loops.cpp)

halfspace_add_tests(file_tests FOLDERS files import reports codegen lessons LIBRARIES halfspace_lessons)
target_sources(file_tests PRIVATE ../support/sample_loops.cpp)

# The C header is compiled while the tests run, by the C++ compiler with -x c.
set(header_compiler "")
if(NOT MSVC AND NOT CMAKE_CROSSCOMPILING)
    set(header_compiler ${CMAKE_CXX_COMPILER})
endif()
set_source_files_properties(codegen/c_header_test.cpp PROPERTIES
                            COMPILE_DEFINITIONS HALFSPACE_COMPILER="${header_compiler}")
