# Results → Figure. No widgets.
halfspace_add_layer(halfspace_figures
    FOLDERS figures
    PUBLIC halfspace_reports
    PRECOMPILE <QStringList> <QPointF> <QJsonObject>)

# Figure → screen or paint device. The only layer that sees Qt Charts.
halfspace_add_layer(halfspace_charts
    FOLDERS charts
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
    PUBLIC halfspace_figures Qt6::Gui
    PRECOMPILE <QUndoStack> <QTimer> <QThreadPool>)

halfspace_add_layer(halfspace_panels
    FOLDERS panels
    PUBLIC halfspace_document halfspace_export
    PRECOMPILE <QtWidgets>)

set_target_properties(halfspace_charts halfspace_document halfspace_panels PROPERTIES AUTOMOC ON)
