#pragma once

#include "ui/figures/catalog.h"

/// A figure's limits, titles, labels and legend as its settings want them. What cannot be done throws
/// InputError, at a key within the figure's table.
namespace halfspace {

enum class AxisName : std::uint8_t { X, Y };

inline const Axis& axisOf(const Plot& plot, AxisName name) {
    return name == AxisName::X ? plot.x : plot.y;
}

/// The axis that the keys of the whole figure refer to. Null if its plots differ in it.
const Axis* sharedAxis(const Figure& figure, AxisName name);

/// The value that a coordinate stands for.
double valueAt(const Axis& axis, double coordinate);

/// The figure within its limits, with its own words.
Figure limitedFigure(const FigureKind& kind, const Results& results, View view,
                     const FigureSettings& settings);

/// Gives it the titles, the labels and the legend's place.
void reword(Figure& figure, const FigureSettings& settings);

} // namespace halfspace
