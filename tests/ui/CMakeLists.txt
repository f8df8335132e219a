halfspace_add_tests(figure_tests
    FOLDERS figures charts export document
    LIBRARIES halfspace_export halfspace_document
    PRECOMPILE <QWidget>)

halfspace_add_tests(window_tests
    FOLDERS window
    LIBRARIES halfspace_window
    PRECOMPILE <QtWidgets>)
