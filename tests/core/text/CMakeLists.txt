halfspace_add_tests(text_tests
    SOURCES
        matrix_limits_test.cpp matrix_reader_test.cpp matrix_writer_test.cpp text_file_test.cpp
    LIBRARIES halfspace_text)
qt_add_resources(text_tests samples PREFIX /samples FILES matrix-text.json)
