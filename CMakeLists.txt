cmake_minimum_required(VERSION 3.23)
project(Halfspace VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Teach and explore event-triggered control")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # moc reads only sources, so no layer waits for the one below

option(BUILD_TESTING "Build the tests" ON)
option(HALFSPACE_WERROR "Treat compiler warnings as errors" OFF)
option(HALFSPACE_PRECOMPILE "Precompile the Eigen and Qt headers" OFF)
option(HALFSPACE_BENCH "Build the benchmarks (needs Boost)" OFF)
option(HALFSPACE_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)

if(WIN32)
    include(packaging/windows/libraries.cmake)
    include(packaging/windows/programs.cmake)
else()
    find_package(Eigen3 REQUIRED NO_MODULE) # with a version, 3.4 and 5 would each refuse the other
    if(Eigen3_VERSION VERSION_LESS 3.4)
        message(FATAL_ERROR "Halfspace needs Eigen 3.4 or later, but ${Eigen3_DIR} has ${Eigen3_VERSION}.")
    endif()
    find_package(tomlplusplus 3.3 REQUIRED)
    find_package(ZLIB REQUIRED)
endif()
find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets Charts Svg)
if(NOT QT_FEATURE_textmarkdownreader)
    message(WARNING "This Qt was built without its Markdown reader, so lessons and notes will show their markup.")
endif()

include(GNUInstallDirs)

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

# One layer of the architecture. It can call only the layers that it links.
function(halfspace_add_layer target)
    cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE;PRECOMPILE" ${ARGN})
    add_library(${target} STATIC ${ARG_SOURCES})
    halfspace_configure(${target})
    halfspace_precompile(${target} ${ARG_PRECOMPILE})
    target_link_libraries(${target} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
