set(HALFSPACE_MAINTAINER "Halfspace developers <halfspace@example.org>" CACHE STRING
    "Who answers for the package; set it before publishing one")
set(HALFSPACE_FONT_FOLDERS "" CACHE STRING "Further folders with the fonts that packages carry")

include(cmake/library.cmake)
include(cmake/program.cmake)
include(cmake/bundle.cmake)

set(CPACK_PACKAGE_NAME halfspace)
set(CPACK_PACKAGE_CONTACT ${HALFSPACE_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "teach and explore event-triggered control")
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} Halfspace program /)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

if(WIN32)
    include(windows/package.cmake)
elseif(APPLE)
    include(macos/package.cmake)
else()
    include(linux/package.cmake)
endif()

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME halfspace-${PROJECT_VERSION})
string(REGEX REPLACE "[][+*?^$().]" "\\\\\\0" source_pattern ${PROJECT_SOURCE_DIR})
set(CPACK_SOURCE_IGNORE_FILES "^${source_pattern}/(build|\\.git|\\.mypy_cache)(/|$)" /__pycache__/
    /CMakeUserPresets\\.json)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
set(CPACK_SOURCE_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackSourceConfig.cmake)
include(CPack)
