#pragma once

#include "ui/charts/shape.h"

namespace halfspace {

/// Sets the legend along an edge of the page, if that is its place, and returns what is left of the page.
QRectF addLegendBeside(Drawing& drawing, const Figure& figure, QRectF page, const Look& look);

/// The legend on a patch of paper in a corner of the area, if that is its place.
Drawing legendWithin(const Figure& figure, const QRectF& area, const Look& look);

} // namespace halfspace
