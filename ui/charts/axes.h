#pragma once

#include "ui/charts/layout.h"

namespace halfspace {

/// Paints a frame's grid, axis lines, ticks and tick labels, with Qt Charts.
void paintAxes(QPainter& painter, const Frame& frame, const Look& look);

} // namespace halfspace
