halfspace_add_tests(core_tests
    SOURCES
        ../support/sample_loops.cpp sim/plain_loop.cpp
        model/certificates_test.cpp model/gain_design_test.cpp model/lyapunov_test.cpp
        sim/closed_forms_test.cpp sim/replay_test.cpp sim/theorems_test.cpp sim/timings_test.cpp
        study/monte_carlo_test.cpp study/paper_results_test.cpp
        gate/safety_gate_test.cpp
        io/lesson_files_test.cpp io/reference_results_test.cpp io/scenario_reader_test.cpp
        io/scenario_writer_test.cpp io/teaching_content_test.cpp
    LIBRARIES halfspace_io)
