find_package(Boost 1.74 REQUIRED)
find_program(HALFSPACE_PYTHON python3 HINTS /usr/bin DOC "A Python that has SciPy")

# The baselines are compiled with the same optimisation as the product.
add_executable(halfspace_bench
    chart_baseline.cpp euler_baseline.cpp main.cpp measure.cpp odeint_baseline.cpp odeint_real_baseline.cpp
    odeint_ring_baseline.cpp program_rows.cpp
    simulation_rows.cpp window_rows.cpp ../support/sample_loops.cpp)
halfspace_configure(halfspace_bench)
halfspace_precompile(halfspace_bench <QtWidgets>)
target_link_libraries(halfspace_bench PRIVATE halfspace_window Qt6::Charts Qt6::Test Boost::headers)
target_compile_definitions(halfspace_bench PRIVATE
    HALFSPACE_PROGRAM="$<TARGET_FILE:halfspace>" HALFSPACE_PYTHON="${HALFSPACE_PYTHON}"
    HALFSPACE_SCIPY_BASELINE="${CMAKE_CURRENT_SOURCE_DIR}/scipy_baseline.py")
set_source_files_properties(odeint_baseline.cpp odeint_real_baseline.cpp odeint_ring_baseline.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_custom_target(benchmarks DEPENDS halfspace_bench halfspace)
