halfspace_add_tests(figure_tests
    SOURCES
        figures/handle_moves_test.cpp figures/honest_figures_test.cpp
        figures/live_figures_test.cpp figures/loop_view_test.cpp
        figures/plant_figures_test.cpp figures/real_loop_figures_test.cpp figures/send_set_test.cpp
        figures/node_figures_test.cpp figures/study_figures_test.cpp
        charts/geometry_test.cpp charts/layout_test.cpp charts/painting_test.cpp
        export/animation_test.cpp export/csv_test.cpp export/data_export_test.cpp
        export/figure_options_test.cpp export/labels_test.cpp export/pictures_test.cpp export/tex_test.cpp
        document/document_test.cpp document/paste_test.cpp document/stale_results_test.cpp
    LIBRARIES halfspace_export halfspace_document
    PRECOMPILE <QWidget>)

halfspace_add_tests(window_tests
    SOURCES
        window/changing_text_test.cpp window/comfort_test.cpp window/course_window_test.cpp
        window/editing_test.cpp window/explore_test.cpp window/export_dialog_test.cpp window/files_test.cpp
        window/first_screen_test.cpp window/fitting_test.cpp window/handles_test.cpp
        window/lesson_emphasis_test.cpp window/live_page_test.cpp
        window/loop_card_test.cpp window/pages_test.cpp window/plants_test.cpp window/real_loop_test.cpp
        window/graph_editor_test.cpp window/robustness_test.cpp window/scoreboard_test.cpp
        window/controller_forms_test.cpp
        window/teaching_test.cpp window/verdicts_test.cpp window/window_driver.cpp
    LIBRARIES halfspace_window
    PRECOMPILE <QtWidgets>)
