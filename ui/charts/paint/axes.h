#pragma once

#include "ui/charts/layout/layout.h"

#include <memory>

class QChart;
class QGraphicsScene;

namespace halfspace {

/// Paints a frame's grid, axis lines, ticks and tick labels, with Qt Charts. To build a chart costs three
/// times as much as to move its ticks, so whoever paints a frame again and again keeps one of these.
class AxesChart {
public:
    AxesChart();
    AxesChart(AxesChart&& other) noexcept;
    ~AxesChart();

    void paint(QPainter& painter, const Frame& frame, const Look& look);

private:
    std::unique_ptr<QGraphicsScene> scene_;
    QChart* chart_;
};

} // namespace halfspace
