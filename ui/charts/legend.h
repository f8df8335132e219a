#pragma once

#include "ui/charts/shape.h"

namespace halfspace {

/// Sets the entries in centred rows along the top of the page, and returns the height that they take.
double addLegend(Drawing& drawing, const std::vector<LegendEntry>& entries, const QRectF& page,
                 const Look& look);

} // namespace halfspace
