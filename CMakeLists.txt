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
include(packaging/cmake/layers.cmake)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
