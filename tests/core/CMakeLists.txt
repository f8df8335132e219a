halfspace_add_tests(core_tests
    SOURCES
        model/certificates_test.cpp model/gain_design_test.cpp model/lyapunov_test.cpp model/markup_test.cpp
        model/observer_design_test.cpp model/stable_delays_test.cpp
        formula/functions_test.cpp formula/parser_test.cpp
        sim/closed_forms_test.cpp sim/engines_agree_test.cpp sim/inert_settings_test.cpp sim/link_test.cpp
        sim/nonlinear_test.cpp sim/outputs_test.cpp sim/plain_loop.cpp sim/replay_test.cpp
        sim/controllers_test.cpp sim/losses_test.cpp sim/nodes_test.cpp
        sim/theorems_test.cpp sim/timings_test.cpp sim/typed_rules_test.cpp
        study/fit_test.cpp study/monte_carlo_test.cpp study/paper_results_test.cpp
        study/starting_points_test.cpp
        gate/external_weights_test.cpp gate/planar_network_test.cpp gate/safety_gate_test.cpp
        gate/true_plant_test.cpp
    LIBRARIES halfspace_reports)
target_sources(core_tests PRIVATE ../support/sample_loops.cpp)

halfspace_add_tests(file_tests
    SOURCES
        files/figure_keys_test.cpp files/real_loop_keys_test.cpp files/scenario_reader_test.cpp
        files/structure_keys_test.cpp
        files/scenario_source_test.cpp files/scenario_writer_test.cpp
        import/data_file_test.cpp import/import_test.cpp
        reports/findings_test.cpp reports/guarantee_test.cpp reports/judgement_test.cpp
        reports/reference_results_test.cpp reports/structures_test.cpp reports/sweep_test.cpp
        codegen/c_header_test.cpp
        lessons/course_test.cpp lessons/lesson_files_test.cpp lessons/lesson_tasks_test.cpp
        lessons/teaching_content_test.cpp
    LIBRARIES halfspace_lessons)
target_sources(file_tests PRIVATE ../support/sample_loops.cpp)

# The C header is compiled while the tests run, by the C++ compiler with -x c.
set(header_compiler "")
if(NOT MSVC AND NOT CMAKE_CROSSCOMPILING)
    set(header_compiler ${CMAKE_CXX_COMPILER})
endif()
set_source_files_properties(codegen/c_header_test.cpp PROPERTIES
                            COMPILE_DEFINITIONS HALFSPACE_COMPILER="${header_compiler}")
