#pragma once

#include "ui/charts/layout/layout.h"

/// Cells and their colour scale.
namespace halfspace {

/// The cells of a mark as one shape for each colour, with neighbours of a row joined.
std::vector<Shape> tilesOf(const Mark& cells, const Frame& frame);

/// Opaque, so that tiles can overlap and show no seams.
QColor tileColour(const Shape& tiles, const Look& look);

/// The room that the bar of a colour scale takes beside plots of that height.
double colourBarWidth(const Axis& colours, double height, const Look& look);
void addColourBar(Drawing& drawing, const Axis& colours, const QRectF& room, const Look& look);

} // namespace halfspace
