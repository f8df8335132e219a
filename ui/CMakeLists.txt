# Results → Figure. No widgets.
halfspace_add_layer(halfspace_figures
    SOURCES
        figures/catalog.cpp figures/certificate_table.cpp figures/certificates.cpp figures/distributions.cpp
        figures/energy.cpp figures/error_plane.cpp figures/events.cpp figures/gate.cpp
        figures/gate_trace.cpp figures/lyapunov.cpp figures/marks.cpp figures/model.cpp figures/phase.cpp
        figures/playback.cpp figures/region.cpp figures/results.cpp figures/signals.cpp
        figures/state_plane.cpp figures/symbols.cpp figures/tradeoffs.cpp
    PUBLIC halfspace_io
    PRECOMPILE <QStringList> <QPointF> <QJsonObject>)

# Figure → screen or paint device. The only layer that sees Qt Charts.
halfspace_add_layer(halfspace_charts
    SOURCES
        charts/axes.cpp charts/figure_painter.cpp charts/figure_view.cpp charts/geometry.cpp
        charts/labels.cpp charts/layout.cpp charts/legend.cpp charts/look.cpp charts/mark_shapes.cpp
        charts/picking.cpp charts/shape.cpp charts/ticks.cpp
    PUBLIC halfspace_figures Qt6::Widgets
    PRIVATE Qt6::Charts
    PRECOMPILE <QWidget> <QPainter>)

# Figure → file.
halfspace_add_layer(halfspace_export
    SOURCES
        export/animation.cpp export/csv.cpp export/figure_files.cpp export/page_setup.cpp
        export/pgfplots.cpp export/picture.cpp export/tex_text.cpp
    PUBLIC halfspace_charts
    PRIVATE Qt6::Svg
    PRECOMPILE <QPainter> <QDir> <QRegularExpression>)

# The scenario with its history, its results and the clock. No widgets.
halfspace_add_layer(halfspace_document
    SOURCES
        document/clock.cpp document/computation.cpp document/design_text.cpp document/document.cpp
        document/matrix_slot.cpp document/paste.cpp document/recovery.cpp document/storage.cpp
        document/workbench.cpp document/workspace.cpp
    PUBLIC halfspace_figures Qt6::Gui
    PRECOMPILE <QUndoStack> <QTimer> <QThreadPool>)

halfspace_add_layer(halfspace_panels
    SOURCES
        panels/analysis_page.cpp panels/card.cpp panels/compare_page.cpp panels/design_dialog.cpp
        panels/energy_page.cpp panels/export_dialog.cpp panels/export_form.cpp panels/fields.cpp
        panels/figure_card.cpp
        panels/figure_input.cpp panels/file_commands.cpp panels/formula.cpp panels/gallery.cpp
        panels/gate_page.cpp panels/keyboard.cpp panels/lesson_panel.cpp panels/live_page.cpp
        panels/main_window.cpp panels/matrix_editor.cpp panels/matrix_view.cpp panels/menus.cpp
        panels/notice_bar.cpp panels/parameter_slider.cpp panels/progress_strip.cpp panels/prose_view.cpp
        panels/report_table.cpp panels/rules_editor.cpp panels/scenario_panel.cpp panels/state_dragging.cpp
        panels/theme.cpp panels/transport.cpp panels/verdict_bar.cpp panels/widgets.cpp
    PUBLIC halfspace_document halfspace_export
    PRECOMPILE <QtWidgets>)

set_target_properties(halfspace_charts halfspace_document halfspace_panels PROPERTIES AUTOMOC ON)
