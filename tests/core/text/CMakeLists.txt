halfspace_add_tests(text_tests
    FOLDERS .
    LIBRARIES halfspace_text)
qt_add_resources(text_tests samples PREFIX /samples FILES matrix-text.json)
