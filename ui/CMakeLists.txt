# Scenario → results, with the way of looking at them.
halfspace_add_layer(halfspace_results
    FOLDERS results
    PUBLIC halfspace_reports
    PRECOMPILE <QStringList> <QJsonObject>)

# Results → Figure. No widgets.
halfspace_add_layer(halfspace_figures
    FOLDERS figures figures/live figures/loop figures/compare figures/explore figures/analysis figures/gate
    PUBLIC halfspace_results
    PRECOMPILE <QStringList> <QPointF> <QJsonObject>)

# Figure → screen or paint device. The only layer that sees Qt Charts.
halfspace_add_layer(halfspace_charts
    FOLDERS charts charts/text charts/layout charts/paint
    PUBLIC halfspace_figures Qt6::Widgets
    PRIVATE Qt6::Charts
    PRECOMPILE <QWidget> <QPainter>)

# Figure → file.
halfspace_add_layer(halfspace_export
    FOLDERS export
    PUBLIC halfspace_charts
    PRIVATE Qt6::Svg
    PRECOMPILE <QPainter> <QDir> <QRegularExpression>)

# The scenario with its history, its results and the clock. No widgets.
halfspace_add_layer(halfspace_document
    FOLDERS document
    PUBLIC halfspace_results Qt6::Gui
    PRECOMPILE <QUndoStack> <QTimer> <QThreadPool>)

# The look, and widgets that know no scenario.
halfspace_add_layer(halfspace_widgets
    FOLDERS widgets
    PUBLIC halfspace_charts
    PRECOMPILE <QtWidgets>)

# Widgets that edit the scenario.
halfspace_add_layer(halfspace_editors
    FOLDERS editors
    PUBLIC halfspace_widgets halfspace_document
    PRECOMPILE <QtWidgets>)

# Widgets that show and export results.
halfspace_add_layer(halfspace_pages
    FOLDERS pages
    PUBLIC halfspace_editors halfspace_export
    PRECOMPILE <QtWidgets>)

# Lessons: the panel with its tasks, the student's progress and the hand-in.
halfspace_add_layer(halfspace_course
    FOLDERS course
    PUBLIC halfspace_pages halfspace_lessons
    PRECOMPILE <QtWidgets>)

# The main window, which wires the rest together.
halfspace_add_layer(halfspace_window
    FOLDERS window
    PUBLIC halfspace_course
    PRECOMPILE <QtWidgets>)

set_target_properties(halfspace_charts halfspace_document halfspace_widgets halfspace_editors halfspace_pages
                      halfspace_course halfspace_window PROPERTIES AUTOMOC ON)
