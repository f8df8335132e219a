# The core as a CMake package: find_package(Halfspace) gives Halfspace::core.
include(CMakePackageConfigHelpers)

# What is installed is a promise to programs that use it. The other headers are free to change.
set(public_headers
    base/input_error.h base/job.h base/limits.h base/matrix.h base/power_of_two.h
    gate/builtin_policies.h gate/gate.h gate/policy.h
    model/agents.h model/controller.h
    model/diagnosis.h model/input_error.h model/limits.h model/loop.h model/lqr.h model/lyapunov.h
    model/matrix.h model/plant.h model/pole_placement.h model/sampling_period.h
    scenario/figure_settings.h scenario/scenario.h
    sim/job.h sim/loop_state.h sim/replay.h sim/run.h sim/run_settings.h sim/simulate.h
    study/energy.h study/monte_carlo.h study/tuning.h
    trigger/rule.h trigger/trigger.h)
list(TRANSFORM public_headers PREPEND ${PROJECT_SOURCE_DIR}/core/)
target_sources(halfspace_core PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES ${public_headers})
set_target_properties(halfspace_core PROPERTIES EXPORT_NAME core)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Halfspace)
install(TARGETS halfspace_core EXPORT HalfspaceTargets
        ARCHIVE COMPONENT library
        FILE_SET HEADERS DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/halfspace COMPONENT library)
install(EXPORT HalfspaceTargets NAMESPACE Halfspace:: DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(${CMAKE_CURRENT_BINARY_DIR}/HalfspaceConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion)
set(eigen_release 3.4)
if(Eigen3_FOUND)
    set(eigen_release ${Eigen3_VERSION_MAJOR}.${Eigen3_VERSION_MINOR})
endif()
configure_file(cmake/HalfspaceConfig.cmake.in HalfspaceConfig.cmake @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/HalfspaceConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/HalfspaceConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT library)
