# A zip and an installer, each with all that the program needs. Neither needs an administrator.
set(HALFSPACE_LICENCES "" CACHE STRING "Further files and folders with the licences of what the packages carry")

# The arguments after `font` are those of halfspace_download.
function(download_unless_found font subfolder)
    halfspace_find_font(${font})
    if(HALFSPACE_DOWNLOAD AND (NOT HALFSPACE_FONT_${font} OR HALFSPACE_DOWNLOADED_${font}))
        halfspace_download(${ARGN})
        set(HALFSPACE_DOWNLOADED_${font} ON CACHE INTERNAL "")
        set(HALFSPACE_FONT_FOLDERS ${HALFSPACE_FONT_FOLDERS} ${folder}/${subfolder} PARENT_SCOPE)
    endif()
endfunction()

download_unless_found(Inter-Regular extras/ttf inter
    https://github.com/rsms/inter/releases/download/v4.1/Inter-4.1.zip
    9883fdd4a49d4fb66bd8177ba6625ef9a64aa45899767dde3d36aa425756b11e)
download_unless_found(DejaVuSans ttf dejavu
    https://github.com/dejavu-fonts/dejavu-fonts/releases/download/version_2_37/dejavu-fonts-ttf-2.37.tar.bz2
    fa9ca4d13871dd122f61258a80d01751d603b4d3ee14095d65453b4e846e17d7)
download_unless_found(FreeSerif . freefont
    https://ftp.gnu.org/gnu/freefont/freefont-ttf-20120503.zip
    7c85baf1bf82a1a1845d1322112bc6ca982221b484e3b3925022e25b5cae89af)

# The libraries lie with Qt, with the compiler, or in the bin folder beside a library that was linked.
set(library_folders $<TARGET_FILE_DIR:Qt6::Core>)
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
list(APPEND library_folders ${compiler_folder} ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
foreach(prefix IN LISTS CMAKE_PREFIX_PATH CMAKE_FIND_ROOT_PATH)
    list(APPEND library_folders ${prefix}/bin)
endforeach()
if(ZLIB_FOUND)
    list(APPEND library_folders $<TARGET_LINKER_FILE_DIR:ZLIB::ZLIB>/../bin)
endif()
set(CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS_SKIP ON)
include(InstallRequiredSystemLibraries) # only names those of MSVC

# MSYS2 keeps the licences of its packages together, and Qt's installer keeps Qt's.
file(GLOB known_licences ${QT6_INSTALL_PREFIX}/share/licenses ${QT6_INSTALL_PREFIX}/../../Licenses
     ${QT6_INSTALL_PREFIX}/sbom/qtbase-*.spdx)

install(TARGETS halfspace_console RUNTIME COMPONENT program)
halfspace_bundle(COMPONENT portable PROGRAM_FOLDER bin LIBRARY_FOLDER bin
    PLUGINS platforms/qwindows platforms/qoffscreen iconengines/qsvgicon imageformats/qsvg imageformats/qjpeg?
            imageformats/qgif?
    LIBRARIES ${CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS}
    SEARCH ${library_folders}
    EXCLUDE "^(api|ext)-ms-" "[/\\][Ss]ystem32[/\\]"
    LICENCES ${CMAKE_CURRENT_LIST_DIR}/NOTICES.txt ${known_licences} ${HALFSPACE_LICENCES})
file(COPY ${bundled_fonts} DESTINATION ${PROJECT_BINARY_DIR}/fonts FOLLOW_SYMLINK_CHAIN) # for the tests

set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} Halfspace program / ${PROJECT_BINARY_DIR} Halfspace portable /)
string(TOLOWER ${CMAKE_SYSTEM_PROCESSOR} processor)
string(REPLACE amd64 x86_64 processor ${processor})
set(CPACK_PACKAGE_FILE_NAME halfspace-${PROJECT_VERSION}-windows-${processor})
set(CPACK_MONOLITHIC_INSTALL ON)
set(CPACK_GENERATOR ZIP)
set(CPACK_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR}) # CPack's own NSIS.template.in asks for an administrator
set(CPACK_HALFSPACE_ICON ${PROJECT_SOURCE_DIR}/resources/icons/halfspace.ico)
cmake_path(NATIVE_PATH CPACK_HALFSPACE_ICON CPACK_HALFSPACE_ICON)
find_program(HALFSPACE_MAKENSIS makensis PATH_SUFFIXES NSIS)
if(HALFSPACE_MAKENSIS)
    list(APPEND CPACK_GENERATOR NSIS)
else()
    message(STATUS "NSIS was not found, so there will be a zip but no installer.")
endif()
