#pragma once

#include "ui/results/style.h"

#include <QPolygonF>

namespace halfspace {

/// Outlines of about equal weight to the eye, for a radius of 1. Those of round markers are empty.
QPolygonF markerOutline(Marker marker);

/// Closed, with a circle's area and within 0.03 of it.
QPolygonF roundOutline(double radius);

/// The line that a ring is drawn with.
Style ringStyle(const Style& marker);

} // namespace halfspace
