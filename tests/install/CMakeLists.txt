# Installs the core, and builds and runs programs that know nothing but the installed files.
add_test(NAME installed_library_test
         COMMAND ${CMAKE_COMMAND} -D BUILD=${PROJECT_BINARY_DIR} -D SCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch
                 -D GENERATOR=${CMAKE_GENERATOR} -D COMPILER=${CMAKE_CXX_COMPILER} -D FLAGS=${CMAKE_CXX_FLAGS}
                 -D TOOLCHAIN=${CMAKE_TOOLCHAIN_FILE} -D "EMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
                 -D EIGEN=${Eigen3_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/check.cmake)
if(NOT Eigen3_FOUND) # a downloaded Eigen is no package that those programs could find
    set_tests_properties(installed_library_test PROPERTIES DISABLED ON)
endif()

# The archive is packed from Debian's packages, and from a build without sanitizers.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND EXISTS /etc/debian_version AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    add_test(NAME portable_archive_test
             COMMAND ${CMAKE_COMMAND} -D BUILD=${PROJECT_BINARY_DIR} -D SCRATCH=${CMAKE_CURRENT_BINARY_DIR}/portable
                     -P ${CMAKE_CURRENT_SOURCE_DIR}/portable.cmake)
endif()
