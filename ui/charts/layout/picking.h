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

struct HandleIndex {
    size_t plot = 0;
    size_t handle = 0;

    bool operator==(const HandleIndex&) const = default;
};

/// A handle near the pointer, and the place on it that is nearest.
struct Grip {
    HandleIndex index;
    QPointF place;
};

/// Null if the figure no longer has it.
const Handle* handleOf(const Figure& figure, HandleIndex index);

/// The nearest handle within reach; knobs win over outlines. With Shift, only one that comes to the pointer.
std::optional<Grip> gripAt(const Figure& figure, const Layout& layout, QPointF place, bool withShift = false);

/// The plot under that place.
std::optional<size_t> plotAt(const Layout& layout, QPointF place);

/// The nearest point of a named mark, within reach. Dots win over the curves on which they lie.
std::optional<Pick> pickAt(const Figure& figure, const Layout& layout, QPointF place);

/// Lines that say what the point is.
QStringList readingOf(const Pick& pick, const Layout& layout);

} // namespace halfspace
