#pragma once

#include "ui/charts/layout/ticks.h"
#include "ui/charts/shape.h"

namespace halfspace {

/// Where a plot lies on the page, and its axes as they are shown.
struct Frame {
    QRectF area;
    Axis x;
    Axis y;
    Ticks xTicks;
    Ticks yTicks;
    bool labelsBelow = true;
    std::optional<Axis> colours{};

    /// Points far outside are drawn in, so that sums and differences of the results stay finite.
    QPointF toPage(QPointF point) const;
    QPointF toData(QPointF place) const;

    bool operator==(const Frame&) const = default;
};

struct Layout {
    Look look; ///< with smaller type than was asked for, if the plots are small
    std::vector<Frame> frames;
    Drawing furniture; ///< the legend and all titles
    Drawing inset{};   ///< a legend inside a plot, which is drawn last

    bool operator==(const Layout&) const = default;
};

/// Chooses the columns, margins and ticks so that every label fits. The legend has a strip of its own.
Layout layOut(const Figure& figure, QSizeF size, Look look);

/// Below 1 if even the smallest type is too large for that size. The figure is then to be laid out larger,
/// and drawn at this scale.
double shrinkageFor(const Figure& figure, QSizeF size);

} // namespace halfspace
