#pragma once

#include "ui/charts/look.h"

#include <QPolygonF>
#include <QRectF>

class QPainter;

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

/// One line of plain text.
struct Caption {
    QString text;
    QRectF box{};
    Ink ink = Ink::Text;
    double scale = 1;
    bool bold = false;
    bool upright = false;                ///< turned to read upward
    bool backed = false;                 ///< on a patch of paper, because it lies over lines
    Qt::Alignment align = Qt::AlignLeft; ///< which part of the box to keep in place under another font

    bool operator==(const Caption&) const = default;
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

/// A caption with its size, at the origin. To fit the width, its type shrinks a little; text that is still
/// too long, which only users' names can be, is cut short.
Caption measured(Caption caption, const Look& look, double width);

void paintShapes(QPainter& painter, const std::vector<Shape>& shapes, const Look& look);
void paintCaptions(QPainter& painter, const std::vector<Caption>& captions, const Look& look);

} // namespace halfspace
