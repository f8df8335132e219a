# Windows gives a console to a program either always or never, so the same objects are linked twice:
# halfspace.exe for a double-click, and halfspace.com, which a terminal prefers and waits for.
add_library(halfspace_streams OBJECT streams.cpp) # apart, to keep the macros of windows.h from the rest
halfspace_configure(halfspace_streams)
target_link_libraries(halfspace_streams PRIVATE Qt6::Core)

set_target_properties(halfspace PROPERTIES WIN32_EXECUTABLE ON qt_no_entrypoint ON)
target_link_libraries(halfspace PRIVATE halfspace_streams)
if(MSVC)
    target_link_options(halfspace PRIVATE /ENTRY:mainCRTStartup)
endif()
halfspace_prepare_for_windows(halfspace)
configure_file(halfspace.rc.in halfspace.rc @ONLY)
target_sources(halfspace PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/halfspace.rc)

add_executable(halfspace_console $<TARGET_OBJECTS:halfspace>)
target_link_libraries(halfspace_console PRIVATE halfspace_window halfspace_streams)
set_target_properties(halfspace_console PROPERTIES OUTPUT_NAME halfspace SUFFIX .com LINKER_LANGUAGE CXX PDB_NAME halfspace_console
                      ARCHIVE_OUTPUT_NAME halfspace_console RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
