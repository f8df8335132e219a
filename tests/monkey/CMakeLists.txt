add_executable(monkey confinement.cpp main.cpp monkey.cpp watchdog.cpp)
halfspace_configure(monkey)
halfspace_precompile(monkey <QtWidgets>)
set_target_properties(monkey PROPERTIES ENABLE_EXPORTS ON) # so that a crash names its functions
target_link_libraries(monkey PRIVATE halfspace_window Threads::Threads)

add_test(NAME monkey_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:monkey> --seconds 40)
set_tests_properties(monkey_test PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77)
