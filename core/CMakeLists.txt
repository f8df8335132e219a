# The numerics: Eigen and the standard library, no Qt.
halfspace_add_layer(halfspace_core
    SOURCES
        base/parallel.cpp
        words/checks.cpp words/tex_reader.cpp words/markup.cpp words/round_numbers.cpp words/symbols.cpp
        words/time_units.cpp words/wording.cpp
        linalg/exponential.cpp linalg/linear_algebra.cpp linalg/logarithm.cpp
        keys/key.cpp
        formula/lexer.cpp formula/parser.cpp formula/parser_brackets.cpp formula/parser_position.cpp
        formula/tree.cpp
        formula/series/builtins.cpp formula/series/expansion.cpp formula/series/grid.cpp
        formula/series/source.cpp formula/series/swelling.cpp formula/series/tape.cpp
        formula/series/tape_builder.cpp formula/series/translator.cpp
        model/agents.cpp model/control_law.cpp model/controller.cpp model/joint_loop.cpp
        model/diagnosis.cpp model/discrete.cpp model/dynamics.cpp model/loop.cpp model/lqr.cpp
        model/lyapunov.cpp model/observer_design.cpp model/operating_point.cpp model/plant.cpp
        model/pole_placement.cpp model/root_scan.cpp model/sampling_period.cpp model/stability.cpp
        model/stable_delays.cpp
        trigger/condition.cpp trigger/custom.cpp trigger/directional.cpp trigger/dynamic.cpp
        trigger/envelope.cpp trigger/isotropic.cpp trigger/periodic.cpp trigger/rule.cpp
        trigger/rule_checks.cpp trigger/rule_keys.cpp trigger/rule_vocabulary.cpp
        scenario/feedback.cpp scenario/names.cpp scenario/outputs.cpp scenario/scenario.cpp scenario/scenes.cpp
        scenario/scenario_keys.cpp scenario/structure_checks.cpp scenario/validation.cpp
        sim/capped_run.cpp sim/explained_size.cpp sim/growth.cpp sim/guarantee.cpp sim/loop_model.cpp
        sim/loop_state.cpp sim/non_idealities.cpp sim/replay.cpp sim/run.cpp sim/run_checks.cpp
        sim/run_keys.cpp sim/run_settings.cpp sim/signals.cpp sim/simulate.cpp sim/steady_state.cpp
        sim/engine/held_form.cpp sim/engine/run_recorder.cpp
        sim/continuous/batch_flow.cpp sim/continuous/continuous_engine.cpp sim/continuous/flow.cpp
        sim/continuous/stiff_ladder.cpp sim/continuous/taylor_strides.cpp
        sim/grid/fixed_step.cpp sim/grid/grid_engine.cpp
        sim/general/agent_flow.cpp sim/general/channel.cpp sim/general/condition_watch.cpp
        sim/general/exogenous_signals.cpp sim/general/general_engine.cpp sim/general/general_flow.cpp
        sim/general/general_jumps.cpp sim/general/loop_flow.cpp sim/general/open_loop.cpp
        sim/general/plant_flow.cpp sim/general/plant_formulas.cpp sim/general/rule_watch.cpp
        sim/general/sample_hold.cpp sim/general/series.cpp sim/general/smooth_flow.cpp
        sim/general/watched_signals.cpp
        study/chatter.cpp study/energy.cpp study/fit.cpp study/fit_real.cpp study/fit_rules.cpp
        study/fit_times.cpp study/ideal_loop.cpp study/intervals.cpp study/long_run.cpp study/monte_carlo.cpp
        study/periodic_baseline.cpp study/runaway.cpp study/starting_conditions.cpp study/tuning.cpp
        gate/builtin_policies.cpp gate/gate.cpp gate/gated_run.cpp
    PUBLIC Eigen3::Eigen Threads::Threads)

# Eigen's decompositions are slow to compile, and in one unit they would use up the inliner's budget.
set_source_files_properties(linalg/linear_algebra.cpp linalg/logarithm.cpp
                            sim/continuous/batch_flow.cpp sim/continuous/flow.cpp
                            sim/general/series.cpp sim/general/smooth_flow.cpp
                            sim/grid/grid_engine.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(gate/onnx)

# Text, and the readers of matrices and scripts: Qt Core, no widgets.
halfspace_add_layer(halfspace_text
    SOURCES
        text/matrix_writer.cpp text/spelling.cpp text/table.cpp text/text_file.cpp
        import/evaluation/arithmetic.cpp import/evaluation/brackets.cpp
        import/evaluation/building_functions.cpp import/evaluation/design_functions.cpp
        import/evaluation/expression.cpp import/evaluation/fault.cpp import/evaluation/functions.cpp
        import/evaluation/names.cpp import/evaluation/numeric_functions.cpp import/evaluation/patterns.cpp
        import/evaluation/subscripts.cpp import/evaluation/systems.cpp import/evaluation/value.cpp
        import/matrix/cell_splitter.cpp import/matrix/comments.cpp import/matrix/delimited.cpp
        import/matrix/delimited_labels.cpp import/matrix/latex.cpp import/matrix/matrix_reader.cpp
        import/matrix/number_format.cpp import/matrix/printout.cpp import/matrix/right_side.cpp
        import/matrix/statements.cpp import/matrix/tall_brackets.cpp import/matrix/typography.cpp
        import/script/calls.cpp import/script/candidates.cpp import/script/clues.cpp
        import/script/design_call.cpp import/script/gains.cpp import/script/loop_builder.cpp
        import/script/naming.cpp import/script/outline.cpp import/script/plant_reading.cpp
        import/script/program.cpp import/script/ranking.cpp import/script/reaching.cpp
        import/script/script_reader.cpp import/script/side_effects.cpp import/script/slicer.cpp
        import/script/source_lines.cpp import/script/statement_reader.cpp
    PUBLIC halfspace_core Qt6::Core
    PRECOMPILE <QRegularExpression> <QStringList>)

# MAT files and NumPy archives. Without libmatio, MAT files of version 4 or 7.3 get a message.
halfspace_add_layer(halfspace_data
    SOURCES
        data/bytes.cpp data/data_file.cpp data/data_set.cpp data/file_bytes.cpp data/isolation.cpp
        data/mat5_reader.cpp data/mat_writer.cpp data/matio_reader.cpp data/npz_reader.cpp data/npz_writer.cpp
        data/packing.cpp data/values.cpp data/zip_archive.cpp
    PUBLIC Eigen3::Eigen Qt6::Core
    PRIVATE ZLIB::ZLIB)
if(UNIX) # a damaged file can crash libmatio, so it runs only where fork() can shield the program
    find_path(MATIO_INCLUDE_DIR matio.h)
    find_library(MATIO_LIBRARY matio)
endif()
if(MATIO_INCLUDE_DIR AND MATIO_LIBRARY)
    target_include_directories(halfspace_data SYSTEM PRIVATE ${MATIO_INCLUDE_DIR})
    # It is loaded at run time, in the major version that goes with these headers.
    file(REAL_PATH ${MATIO_LIBRARY} matio_file)
    set(MATIO_ABI -1)
    if(matio_file MATCHES "matio(\\.so)?\\.([0-9]+)")
        set(MATIO_ABI ${CMAKE_MATCH_2})
    endif()
    set(MATIO_ABI ${MATIO_ABI} PARENT_SCOPE)
    target_compile_definitions(halfspace_data PRIVATE HALFSPACE_MATIO_ABI=${MATIO_ABI})
else()
    message(STATUS "Without libmatio, MAT files of version 4 or 7.3 will not be read.")
endif()

# Scenario files, and the import as a whole.
halfspace_add_layer(halfspace_files
    SOURCES
        import/import.cpp
        files/toml/toml_cells.cpp files/toml/toml_editor.cpp files/toml/toml_outline.cpp
        files/toml/toml_parser.cpp files/toml/toml_patch.cpp files/toml/toml_section.cpp
        files/atomic_file.cpp files/examples.cpp files/figure_keys.cpp files/imported_scenario.cpp
        files/overrides.cpp files/planar_network.cpp files/policy_loader.cpp
        files/scenario_numbers.cpp files/scenario_reader.cpp files/scenario_source.cpp
        files/scenario_writer.cpp
    PUBLIC halfspace_data halfspace_text
    PRIVATE halfspace_onnx tomlplusplus::tomlplusplus
    PRECOMPILE <QStringList> <QDir>)

file(GLOB content CONFIGURE_DEPENDS ../resources/examples/* ../resources/lessons/* ../resources/policies/*.json)
qt_add_resources(halfspace_files content PREFIX / BASE ../resources FILES ${content})

# Sweeps over keys, results as tables and JSON, and the rule as C.
halfspace_add_layer(halfspace_reports
    SOURCES
        sweep/axes.cpp sweep/point_runner.cpp sweep/suggestions.cpp sweep/sweep.cpp
        reports/analysis_report.cpp reports/commands.cpp reports/findings.cpp reports/judgement.cpp
        reports/node_counts.cpp
        reports/paper_table.cpp reports/plant_caveats.cpp reports/pole_groups.cpp reports/reports.cpp
        reports/settings_words.cpp reports/sweep_report.cpp
        codegen/c_condition.cpp codegen/c_controller.cpp codegen/c_header.cpp codegen/c_program.cpp
        codegen/c_rule.cpp codegen/c_text.cpp
    PUBLIC halfspace_files
    PRECOMPILE <QStringList> <QJsonObject>)

# Lesson files, and the checks of their tasks.
halfspace_add_layer(halfspace_lessons
    SOURCES
        lessons/lesson.cpp lessons/lesson_checks.cpp lessons/lesson_numbers.cpp lessons/lesson_parts.cpp
        lessons/lesson_values.cpp lessons/lesson_writer.cpp
    PUBLIC halfspace_reports
    PRIVATE tomlplusplus::tomlplusplus
    PRECOMPILE <QStringList> <QJsonObject>)
