#pragma once

#include "ui/figures/figure.h"

#include <functional>

namespace halfspace {

/// The closed outlines of the set in which a function is positive, each with the set on its left. They are
/// finest near the origin, and close far outside a view that shows ±reach. `rings` sets the detail.
std::vector<Points> outlinesWherePositive(const std::function<double(QPointF)>& function, double reach,
                                          int rings);

/// One polygon that fills such outlines and spares their holes.
Points filling(const std::vector<Points>& outlines);

} // namespace halfspace
