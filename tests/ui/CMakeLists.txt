halfspace_add_tests(figure_tests
    SOURCES
        figures/live_figures_test.cpp figures/study_figures_test.cpp
        charts/geometry_test.cpp charts/layout_test.cpp
        export/animation_test.cpp export/csv_test.cpp export/pictures_test.cpp
        document/document_test.cpp document/paste_test.cpp
    LIBRARIES halfspace_export halfspace_document
    PRECOMPILE <QWidget>)

halfspace_add_tests(window_tests
    SOURCES
        panels/window_driver.cpp
        panels/editing_test.cpp panels/files_test.cpp panels/live_page_test.cpp panels/pages_test.cpp
        panels/teaching_test.cpp
    LIBRARIES halfspace_panels
    PRECOMPILE <QtWidgets>)
