#include "ui/charts/paint/markers.h"

#include <QRectF>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {

QPolygonF markerOutline(Marker marker) {
    switch (marker) {
    case Marker::Triangle:
        return {{{0, -1.3}, {1.2, 0.85}, {-1.2, 0.85}}};
    case Marker::Wedge:
        return {{{0, 1.3}, {1.2, -0.85}, {-1.2, -0.85}}};
    case Marker::Square:
        return QRectF(-0.88, -0.88, 1.76, 1.76);
    case Marker::Diamond:
        return {{{0, -1.3}, {1.1, 0}, {0, 1.3}, {-1.1, 0}}};
    case Marker::Cross:
        return {{{-1.1, -0.8},
                 {-0.8, -1.1},
                 {0, -0.3},
                 {0.8, -1.1},
                 {1.1, -0.8},
                 {0.3, 0},
                 {1.1, 0.8},
                 {0.8, 1.1},
                 {0, 0.3},
                 {-0.8, 1.1},
                 {-1.1, 0.8},
                 {-0.3, 0}}};
    default:
        return {};
    }
}

Style ringStyle(const Style& marker) {
    return marker.with(Dash::Solid).sized(0.85);
}

QPolygonF roundOutline(double radius) {
    const int corners = 4 * static_cast<int>(std::clamp(std::ceil(2.7 * std::sqrt(radius)), 3.0, 100.0));
    const double angle = 2 * std::numbers::pi / corners;
    radius *= std::sqrt(angle / std::sin(angle));
    QPolygonF outline;
    outline.reserve(corners + 1);
    for (int i = 0; i < corners; ++i)
        outline << radius * QPointF(std::cos(i * angle), std::sin(i * angle));
    return outline << QPointF(radius, 0);
}

} // namespace halfspace
