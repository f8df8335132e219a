# Eigen, toml++ and zlib: the installed ones or, since Windows has no usual place for them, pinned releases.
include(FetchContent)
option(HALFSPACE_DOWNLOAD "Download the libraries and fonts that are not found" OFF)
if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW) # unpacked files bear the time of their unpacking
endif()

# Unpacks an archive, builds nothing of it, and sets `folder`.
function(halfspace_download name url sha256)
    string(TOUPPER ${name} capitals)
    if(NOT HALFSPACE_DOWNLOAD)
        message(FATAL_ERROR "${name} was not found. Install it, or configure with -DHALFSPACE_DOWNLOAD=ON.")
    elseif(NOT FETCHCONTENT_SOURCE_DIR_${capitals})
        message(STATUS "${name} is not installed, so it comes from ${url}. Without a network, unpack that "
                       "yourself and pass -DFETCHCONTENT_SOURCE_DIR_${capitals}=FOLDER.")
    endif()
    FetchContent_Declare(${name} URL ${url} URL_HASH SHA256=${sha256} SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(${name})
    set(folder ${${name}_SOURCE_DIR})
    set(folder ${folder} PARENT_SCOPE)
    file(GLOB licences ${folder}/LICENSE* ${folder}/COPYING* ${folder}/README)
    install(FILES ${licences} DESTINATION share/halfspace/licences/${name} COMPONENT portable EXCLUDE_FROM_ALL)
endfunction()

function(halfspace_add_headers target folder)
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${folder})
endfunction()

find_package(Eigen3 3.4 QUIET NO_MODULE)
if(NOT Eigen3_FOUND)
    halfspace_download(eigen https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
                       8586084f71f9bde545ee7fa6d00288b264a2b7ac3607b974e54d13e7162c1c72)
    halfspace_add_headers(Eigen3::Eigen ${folder})
endif()

find_package(tomlplusplus 3.3 QUIET)
if(NOT tomlplusplus_FOUND)
    find_path(TOML_INCLUDE_DIR toml++/toml.h)
    if(NOT TOML_INCLUDE_DIR)
        halfspace_download(tomlplusplus https://github.com/marzer/tomlplusplus/archive/refs/tags/v3.4.0.tar.gz
                           8517f65938a4faae9ccf8ebb36631a38c1cadfb5efa85d9a72e15b9e97d25155)
        set(TOML_INCLUDE_DIR ${folder}/include)
    endif()
    halfspace_add_headers(tomlplusplus::tomlplusplus ${TOML_INCLUDE_DIR})
endif()

find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND)
    halfspace_download(zlib https://github.com/madler/zlib/releases/download/v1.3.1/zlib-1.3.1.tar.gz
                       9a93b2b7dfdac77ceba5a558a580e74667dd6fede4585b91eefb60f03b72df23)
    enable_language(C)
    file(GLOB sources ${folder}/*.c)
    list(FILTER sources EXCLUDE REGEX "/gz[a-z]*\\.c$")
    add_library(halfspace_zlib STATIC ${sources})
    target_include_directories(halfspace_zlib SYSTEM PUBLIC ${folder})
    set_target_properties(halfspace_zlib PROPERTIES UNITY_BUILD OFF)
    add_library(ZLIB::ZLIB ALIAS halfspace_zlib)
endif()
