function(run)
    execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output ECHO_OUTPUT_VARIABLE COMMAND_ERROR_IS_FATAL ANY)
    set(output ${output} PARENT_SCOPE)
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${SCRATCH}/prefix --component library)
file(COPY ${CMAKE_CURRENT_LIST_DIR}/consumer DESTINATION ${SCRATCH})

# The program also includes every installed header, so that none can need one that is not installed.
file(GLOB_RECURSE headers RELATIVE ${SCRATCH}/prefix/include/halfspace ${SCRATCH}/prefix/include/*.h)
foreach(header IN LISTS headers)
    file(APPEND ${SCRATCH}/consumer/main.cpp "#include <${header}>\n")
endforeach()

function(build_and_run source program)
    run(${CMAKE_COMMAND} -S ${source} -B ${SCRATCH}/${program} -G ${GENERATOR} -D CMAKE_CXX_COMPILER=${COMPILER}
        -D CMAKE_CXX_FLAGS=${FLAGS} -D CMAKE_PREFIX_PATH=${SCRATCH}/prefix -D Eigen3_DIR=${EIGEN}
        -D CMAKE_TOOLCHAIN_FILE=${TOOLCHAIN} -D CMAKE_STAGING_PREFIX=${SCRATCH}/prefix)
    run(${CMAKE_COMMAND} --build ${SCRATCH}/${program})
    file(GLOB executable ${SCRATCH}/${program}/${program} ${SCRATCH}/${program}/${program}.exe)
    run(${EMULATOR} ${executable})
    set(output ${output} PARENT_SCOPE)
endfunction()

build_and_run(${CMAKE_CURRENT_LIST_DIR}/release-1.0 every_header)
build_and_run(${CMAKE_CURRENT_LIST_DIR}/release-1.1 additions)
build_and_run(${SCRATCH}/consumer count_events)
if(NOT output MATCHES "^82 events")
    message(FATAL_ERROR "The paper's run has 82 events, but the program printed: ${output}")
endif()
