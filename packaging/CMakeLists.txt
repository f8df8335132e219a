set(HALFSPACE_MAINTAINER "Halfspace developers <halfspace@example.org>" CACHE STRING
    "Who answers for the package; set it before publishing one")

include(cmake/library.cmake)
include(cmake/program.cmake)

set(CPACK_PACKAGE_NAME halfspace)
set(CPACK_PACKAGE_CONTACT ${HALFSPACE_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "teach and explore event-triggered control")
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} Halfspace program /)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR ZIP)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    set(CPACK_GENERATOR DEB)
endif()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Edit a plant, its gain and its triggering rules, and watch the
triggering region, phase portrait, Lyapunov decay and event timeline move
together. It has guided lessons, Monte Carlo studies, a safety gate for
neural policies, and exports for papers and slides.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins and fonts are loaded at run time, where the search for libraries does not see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core, hicolor-icon-theme")
if(MATIO_ABI)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libmatio${MATIO_ABI}")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME halfspace-${PROJECT_VERSION})
string(REGEX REPLACE "[][+*?^$().]" "\\\\\\0" source_pattern ${PROJECT_SOURCE_DIR})
set(CPACK_SOURCE_IGNORE_FILES "^${source_pattern}/(build|\\.git|\\.mypy_cache)(/|$)" /__pycache__/
    /CMakeUserPresets\\.json)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
set(CPACK_SOURCE_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackSourceConfig.cmake)
include(CPack)
