#include "ui/charts/axes.h"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QPainter>

namespace halfspace {

namespace {

/// Runs from 0 to 1 whatever the data's range, since Qt Charts mishandles tiny spans and small decades.
QCategoryAxis* chartAxis(const Axis& axis, const Ticks& ticks, bool labelled, const QString& gap,
                         const Look& look) {
    auto* made = new QCategoryAxis;
    made->setRange(0, 1);
    made->setStartValue(-1);
    for (const Tick& tick : ticks.marks)
        made->append(tick.label + gap,
                     std::clamp((tick.value - axis.range.from) / axis.range.length(), 0.0, 1.0));
    made->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    made->setTruncateLabels(false);
    made->setLabelsVisible(labelled);
    made->setLabelsFont(look.font(look.em > 10 ? 0.93 : 1));
    made->setLabelsColor(look.colour(Ink::Slate));
    made->setLinePen(QPen(look.colour(Ink::Muted), std::max(0.6, 0.8 * look.weight)));
    made->setGridLinePen(QPen(look.gridColour(), std::max(0.6, 0.8 * look.weight)));
    made->setVisible(axis.scale != Axis::Scale::Bare);
    return made;
}

} // namespace

void paintAxes(QPainter& painter, const Frame& frame, const Look& look) {
    QGraphicsScene scene;
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* chart = new QChart;
    scene.addItem(chart);
    chart->setBackgroundVisible(false);
    chart->legend()->hide();
    // The chart is far larger than its plot, so that it never squeezes or hides a label.
    const double room = 30.0 * look.em;
    const QRectF whole(0, 0, frame.area.width() + 2 * room, frame.area.height() + 2 * room);
    chart->setGeometry(whole);
    chart->setPlotArea({{room, room}, frame.area.size()});
    chart->addAxis(chartAxis(frame.x, frame.xTicks, frame.labelsBelow, "", look), Qt::AlignBottom);
    chart->addAxis(chartAxis(frame.y, frame.yTicks, true, QStringLiteral("\u2009"), look), Qt::AlignLeft);
    chart->layout()->activate();

    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    scene.render(&painter, whole.translated(frame.area.topLeft() - QPointF(room, room)), whole);
    painter.restore();
}

} // namespace halfspace
