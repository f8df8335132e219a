#pragma once

#include <QList>
#include <QPolygonF>
#include <QRectF>

#include <array>

namespace halfspace {

/// Clipping is done on the geometry, so that no output format has to, and nothing lies outside the axes.

/// The parts of a polyline inside the box. A point with a NaN breaks the line.
QList<QPolygonF> clipLine(const QPolygonF& line, const QRectF& box);

QPolygonF clipPolygon(QPolygonF polygon, const QRectF& box);

/// The part of a polygon in which normal·p ≤ offset. `crossings` receives the points made by the cut.
QPolygonF cutPolygon(const QPolygonF& polygon, QPointF normal, double offset, QPolygonF* crossings = nullptr);

/// Douglas and Peucker's thinning: no point of the line is further than the tolerance from the result.
QPolygonF thinned(const QPolygonF& line, double tolerance);

} // namespace halfspace
