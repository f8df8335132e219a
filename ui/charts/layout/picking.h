#pragma once

#include "ui/charts/layout/layout.h"

namespace halfspace {

/// A data point near the pointer.
struct Pick {
    size_t plot;
    const Mark* mark;
    qsizetype index;

    QPointF point() const { return mark->points[index]; }
};

/// The plot under that place.
std::optional<size_t> plotAt(const Layout& layout, QPointF place);

/// The nearest point of a named mark, within reach. Dots win over the curves on which they lie.
std::optional<Pick> pickAt(const Figure& figure, const Layout& layout, QPointF place);

/// Lines that say what the point is.
QStringList readingOf(const Pick& pick, const Layout& layout);

} // namespace halfspace
