add_executable(halfspace
    arguments.cpp code_command.cpp console.cpp display.cpp export_command.cpp figure_flags.cpp
    fit_command.cpp main.cpp streams.cpp sweep_command.cpp window_command.cpp)
halfspace_configure(halfspace)
target_link_libraries(halfspace PRIVATE halfspace_window)
target_compile_definitions(halfspace PRIVATE HALFSPACE_VERSION="${PROJECT_VERSION}")
set_target_properties(halfspace PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} MACOSX_BUNDLE ON)
qt_add_resources(halfspace icons PREFIX / BASE ../resources FILES ../resources/icons/halfspace.svg)
if(WIN32)
    add_subdirectory(windows)
endif()
