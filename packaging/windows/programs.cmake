# What every program of the project needs on Windows.
enable_language(RC)

# The limits on nesting are set for the 8 MB of stack that Linux and macOS give; Windows gives 1 MB.
if(MSVC)
    add_link_options(/STACK:8388608 /MANIFEST:NO)
else()
    add_link_options(LINKER:--stack,8388608)
    add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa,-mbig-obj>) # a whole layer is one object
endif()

# The manifest asks for UTF-8 in arguments and the environment, for long paths, and for no administrator.
function(halfspace_prepare_for_windows target)
    set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    target_sources(${target} PRIVATE ${folder}/manifest.rc ${folder}/startup.cpp)
    set_source_files_properties(${folder}/startup.cpp TARGET_DIRECTORY ${target} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
