# Settings that every target of the project shares.
function(halfspace_configure target)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_compile_features(${target} PUBLIC cxx_std_20)
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 /bigobj $<$<BOOL:${HALFSPACE_WERROR}>:/WX>)
    else()
        # Without contraction into fused multiply-adds, every processor rounds alike.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                               $<$<BOOL:${HALFSPACE_WERROR}>:-Werror>)
        if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
            # It suspects every look-up that takes a temporary name and returns a reference.
            target_compile_options(${target} PRIVATE -Wno-dangling-reference)
        endif()
        if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND WIN32)
            # It would keep values in the registers that its own copy of a template leaves alone, though the
            # linker may take another copy.
            target_compile_options(${target} PRIVATE -fno-ipa-ra)
        endif()
    endif()
    # In position-independent code GCC would otherwise inline no function that another library could replace.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()

function(halfspace_precompile target)
    if(HALFSPACE_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE <Eigen/Core> <algorithm> <functional> <map> <memory>
                                  <optional> <variant> ${ARGN})
    endif()
endfunction()

# The source files that lie directly in the folders.
function(halfspace_sources_in result)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# One layer of the architecture. It can call only the layers that it links.
function(halfspace_add_layer target)
    cmake_parse_arguments(ARG "" "" "FOLDERS;PUBLIC;PRIVATE;PRECOMPILE" ${ARGN})
    halfspace_sources_in(sources ${ARG_FOLDERS})
    add_library(${target} STATIC ${sources})
    halfspace_configure(${target})
    halfspace_precompile(${target} ${ARG_PRECOMPILE})
    target_link_libraries(${target} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()
