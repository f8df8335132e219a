#pragma once

#include "ui/charts/paint/rasteriser.h"

namespace halfspace {

/// Adds the outline of a line with flat ends and bevelled corners, for a winding fill. `dashes` holds the
/// lengths of dashes and gaps in turn, and is empty for a solid line.
void addStroke(Rasteriser& rasteriser, const QPolygonF& line, double width, const QList<double>& dashes = {});

} // namespace halfspace
