# The numerics: Eigen and the standard library, no Qt.
halfspace_add_layer(halfspace_core
    SOURCES
        model/diagnosis.cpp model/exponential.cpp model/linear_algebra.cpp model/loop.cpp model/lqr.cpp
        model/lyapunov.cpp model/pole_placement.cpp model/round_numbers.cpp model/sampling_period.cpp
        model/stability.cpp model/wording.cpp
        trigger/directional.cpp trigger/dynamic.cpp trigger/envelope.cpp trigger/isotropic.cpp
        trigger/periodic.cpp trigger/rule.cpp
        scenario/scenario.cpp scenario/validation.cpp
        sim/continuous_engine.cpp sim/fixed_step.cpp sim/flow.cpp sim/grid_engine.cpp sim/held_form.cpp
        sim/ledger.cpp sim/loop_state.cpp sim/replay.cpp sim/run.cpp sim/simulate.cpp
        sim/parallel.cpp sim/stiff_ladder.cpp sim/taylor_strides.cpp
        study/energy.cpp study/intervals.cpp study/monte_carlo.cpp study/tuning.cpp
        gate/builtin_policies.cpp gate/gate.cpp
    PUBLIC Eigen3::Eigen Threads::Threads)

# Eigen's decompositions are slow to compile, and in one unit they would use up the inliner's budget.
set_source_files_properties(model/linear_algebra.cpp sim/flow.cpp sim/grid_engine.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(gate/onnx)
add_subdirectory(io/text)

# Files and reports: Qt Core, no widgets.
halfspace_add_layer(halfspace_io
    SOURCES
        io/analysis_report.cpp io/atomic_file.cpp io/commands.cpp io/examples.cpp io/lesson.cpp
        io/lesson_numbers.cpp io/overrides.cpp io/paper_table.cpp
        io/policy_loader.cpp io/reports.cpp io/scenario_reader.cpp io/scenario_writer.cpp io/spelling.cpp
        io/table.cpp io/toml_parser.cpp io/toml_section.cpp
    PUBLIC halfspace_core halfspace_text Qt6::Core
    PRIVATE halfspace_onnx tomlplusplus::tomlplusplus
    PRECOMPILE <QStringList> <QJsonObject> <QDir>)

file(GLOB content CONFIGURE_DEPENDS ../resources/examples/* ../resources/lessons/* ../resources/policies/*.onnx)
qt_add_resources(halfspace_io content PREFIX / BASE ../resources FILES ${content})
