# The portable archive's program, started through a link, must export with no library of the system's.
file(REMOVE_RECURSE ${SCRATCH})
file(MAKE_DIRECTORY ${SCRATCH})
file(REAL_PATH ${SCRATCH} folder)
string(APPEND folder "/my course")
execute_process(COMMAND ${CMAKE_COMMAND} --install ${BUILD} --prefix ${folder} --component portable
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
file(CREATE_LINK ${folder}/bin/halfspace ${SCRATCH}/link SYMBOLIC)
execute_process(COMMAND ${CMAKE_COMMAND} -E env LD_DEBUG=libs HALFSPACE_HOME=${SCRATCH}/home
                        ${SCRATCH}/link export example:paper --figure phase -o ${SCRATCH}/phase.pdf
                RESULT_VARIABLE status ERROR_VARIABLE log)

# What the shell script loaded comes before the program's first library.
string(FIND "${log}" "calling init: ${folder}" start)
if(NOT status EQUAL 0 OR start EQUAL -1 OR NOT EXISTS ${SCRATCH}/phase.pdf)
    message(FATAL_ERROR "The export failed:\n${log}")
endif()
string(SUBSTRING "${log}" ${start} -1 log)
string(REPLACE "calling init: ${folder}" "" log "${log}")
if(log MATCHES "calling init: ([^\n]*)")
    message(FATAL_ERROR "${CMAKE_MATCH_1} is not the archive's own.")
endif()
file(REMOVE_RECURSE ${SCRATCH})
