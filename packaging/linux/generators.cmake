# CPack reads this for each generator. The source tarball is a TGZ too, but installs no project.
if(CPACK_GENERATOR STREQUAL TGZ AND CPACK_INSTALL_CMAKE_PROJECTS)
    list(TRANSFORM CPACK_INSTALL_CMAKE_PROJECTS REPLACE "^program$" portable)
endif()
