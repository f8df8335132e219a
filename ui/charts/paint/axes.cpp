#include "ui/charts/paint/axes.h"

#include "ui/charts/layout/tick_labels.h"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QPainter>

namespace halfspace {

namespace {

/// Runs from 0 to 1 whatever the data's range, since Qt Charts mishandles tiny spans and small decades.
QCategoryAxis* makeChartAxis() {
    auto* made = new QCategoryAxis;
    made->setRange(0, 1);
    made->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    made->setLabelsVisible(false); // they are captions, like all other text
    return made;
}

void setChartTicks(QCategoryAxis& shown, const Axis& axis, const Ticks& ticks) {
    QStringList labels;
    QList<double> places;
    for (const Tick& tick : ticks.marks) {
        labels << QString(labels.size() + 1, ' '); // they must differ, and are laid out although unseen
        places << std::clamp((tick.value - axis.range.from) / axis.range.length(), 0.0, 1.0);
    }
    const QStringList old = shown.categoriesLabels();
    if (old == labels &&
        std::equal(old.begin(), old.end(), places.begin(),
                   [&](const QString& label, double place) { return shown.endValue(label) == place; }))
        return;
    QSignalBlocker silence(shown);
    for (const QString& label : old)
        shown.remove(label);
    shown.setStartValue(-1);
    for (qsizetype i = 0; i < labels.size(); ++i)
        shown.append(labels[i], places[i]);
    silence.unblock();
    emit shown.categoriesChanged();
}

void setChartLook(QCategoryAxis& shown, const Axis& axis, const Look& look) {
    shown.setLinePen(QPen(look.colour(Ink::Muted), std::max(0.6, 0.8 * look.weight)));
    shown.setGridLinePen(QPen(look.gridColour(), std::max(0.6, 0.8 * look.weight)));
    shown.setVisible(axis.scale != Axis::Scale::Bare);
}

} // namespace

AxesChart::AxesChart() : scene_(std::make_unique<QGraphicsScene>()), chart_(new QChart) {
    scene_->setItemIndexMethod(QGraphicsScene::NoIndex);
    scene_->setSceneRect(0, 0, 1, 1); // or it would measure all items after each change
    scene_->addItem(chart_);
    chart_->setBackgroundVisible(false);
    chart_->legend()->hide();
    chart_->addAxis(makeChartAxis(), Qt::AlignBottom);
    chart_->addAxis(makeChartAxis(), Qt::AlignLeft);
}

AxesChart::AxesChart(AxesChart&& other) noexcept = default;
AxesChart::~AxesChart() = default;

void AxesChart::paint(QPainter& painter, const Frame& frame, const Look& look) {
    auto& x = static_cast<QCategoryAxis&>(*chart_->axes(Qt::Horizontal).front());
    auto& y = static_cast<QCategoryAxis&>(*chart_->axes(Qt::Vertical).front());
    setChartLook(x, frame.x, look);
    setChartLook(y, frame.y, look);
    setChartTicks(x, frame.x, frame.xTicks);
    setChartTicks(y, frame.y, frame.yTicks);
    // The chart is far larger than its plot, so that it never squeezes it.
    const double room = 30.0 * look.em;
    const QRectF whole(0, 0, frame.area.width() + 2 * room, frame.area.height() + 2 * room);
    if (const QRectF area({room, room}, frame.area.size()); area != chart_->plotArea()) {
        chart_->setPlotArea(area);
        chart_->setGeometry(whole);
        chart_->layout()->invalidate();
    }
    chart_->layout()->activate();

    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    scene_->render(&painter, whole.translated(frame.area.topLeft() - QPointF(room, room)), whole);
    painter.restore();
    paintCaptions(painter, tickCaptions(frame, look), look);
}

} // namespace halfspace
