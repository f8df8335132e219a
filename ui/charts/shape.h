#pragma once

#include "ui/charts/text/caption.h"

#include <QPolygonF>

namespace halfspace {

/// Something to draw, in logical pixels, already clipped and thinned. Every output is made from these.
struct Shape {
    enum class Kind : std::uint8_t {
        Line,
        Fill,
        Markers,
        Tiles ///< rectangles, by pairs of opposite corners
    };

    Kind kind;
    QList<QPolygonF> pieces;
    Style style;
    int shade = -1; ///< of tiles: the step of the colour scale, which replaces the ink

    bool operator==(const Shape&) const = default;
};

struct Drawing {
    std::vector<Shape> shapes;
    std::vector<Caption> captions;

    void append(const Drawing& other) {
        shapes.insert(shapes.end(), other.shapes.begin(), other.shapes.end());
        captions.insert(captions.end(), other.captions.begin(), other.captions.end());
    }
    bool operator==(const Drawing&) const = default;
};

void paintShapes(QPainter& painter, const std::vector<Shape>& shapes, const Look& look);

} // namespace halfspace
