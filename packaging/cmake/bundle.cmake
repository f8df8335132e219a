# What a package needs in order to run on a system that has neither Qt nor the fonts.

function(halfspace_find_font font)
    find_file(HALFSPACE_FONT_${font} NAMES ${font}.otf ${font}.ttf
              PATHS ${HALFSPACE_FONT_FOLDERS} /usr/share/fonts $ENV{HOME}/Library/Fonts /Library/Fonts
              PATH_SUFFIXES opentype/inter truetype/dejavu truetype/freefont
              NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    mark_as_advanced(HALFSPACE_FONT_${font})
endfunction()

# Installs the fonts where the program looks for them, which is ../share/halfspace/fonts from its own folder.
function(halfspace_bundle_fonts component root)
    set(fonts "")
    foreach(font IN ITEMS Inter-Regular Inter-SemiBold Inter-Italic Inter-SemiBoldItalic Inter-Bold
                          DejaVuSans DejaVuSans-Bold FreeSerif FreeSerifBold FreeSerifItalic FreeSerifBoldItalic)
        halfspace_find_font(${font})
        if(HALFSPACE_FONT_${font})
            list(APPEND fonts ${HALFSPACE_FONT_${font}})
        else() # only packing needs it
            install(CODE "message(FATAL_ERROR \"The font ${font} was not found. Set HALFSPACE_FONT_FOLDERS.\")"
                    COMPONENT ${component} EXCLUDE_FROM_ALL)
        endif()
    endforeach()
    cmake_path(SET folder NORMALIZE ${root}/share/halfspace/fonts)
    install(FILES ${fonts} DESTINATION ${folder} COMPONENT ${component} EXCLUDE_FROM_ALL)
    set(bundled_fonts ${fonts} PARENT_SCOPE)
endfunction()

# Adds to COMPONENT the fonts, Qt's plugins, every library that they or the program need, and the licences of all.
#   PROGRAM_FOLDER  where the executable is installed; qt.conf goes there
#   LIBRARY_FOLDER  where the libraries go
#   PLUGINS         such as platforms/qxcb, without prefix and suffix; one that ends in ? may be absent
#   LIBRARIES       files of libraries that are loaded at run time
#   SEARCH          further folders with libraries
#   EXCLUDE         regular expressions for the names or paths of libraries that the system has
#   LICENCES        files and folders with the licences of what did not come from a Debian package
function(halfspace_bundle)
    set(single COMPONENT PROGRAM_FOLDER LIBRARY_FOLDER)
    set(multiple PLUGINS LIBRARIES SEARCH EXCLUDE LICENCES)
    cmake_parse_arguments(PARSE_ARGV 0 BUNDLE "" "${single}" "${multiple}")
    set(component COMPONENT ${BUNDLE_COMPONENT} EXCLUDE_FROM_ALL)
    halfspace_bundle_fonts(${BUNDLE_COMPONENT} .)
    set(bundled_fonts ${bundled_fonts} PARENT_SCOPE)

    file(CONFIGURE OUTPUT qt.conf CONTENT "[Paths]\nPrefix = ..\nPlugins = plugins\n")
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qt.conf DESTINATION ${BUNDLE_PROGRAM_FOLDER} ${component})
    install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION . ${component})

    get_target_property(eigen Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
    set(BUNDLE_OTHERS ${bundled_fonts} ${eigen}/Eigen/Core)
    if(TOML_INCLUDE_DIR) # used as headers alone
        list(APPEND BUNDLE_OTHERS ${TOML_INCLUDE_DIR}/toml++/toml.h)
    endif()
    set(BUNDLE_PROGRAM $<TARGET_FILE:halfspace>)
    cmake_path(ABSOLUTE_PATH QT6_INSTALL_PLUGINS BASE_DIRECTORY ${QT6_INSTALL_PREFIX} OUTPUT_VARIABLE BUNDLE_PLUGIN_ROOT)
    set(code "")
    foreach(name IN LISTS single multiple ITEMS OTHERS PROGRAM PLUGIN_ROOT)
        string(APPEND code "set(BUNDLE_${name} [==[${BUNDLE_${name}}]==])\n")
    endforeach()
    if(WIN32 AND NOT MSVC) # also when cross-compiling
        string(APPEND code "set(CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM windows+pe)\n"
                           "set(CMAKE_GET_RUNTIME_DEPENDENCIES_TOOL objdump)\n"
                           "set(CMAKE_GET_RUNTIME_DEPENDENCIES_COMMAND [==[${CMAKE_OBJDUMP}]==])\n")
    endif()
    install(CODE "${code}include([==[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/gather.cmake]==])" ${component})
endfunction()
