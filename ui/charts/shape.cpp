#include "ui/charts/shape.h"

#include "ui/charts/tiles.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

namespace halfspace {

namespace {

/// Outlines of about equal weight to the eye, for a radius of 1.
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

void paintMarkers(QPainter& painter, const Shape& shape, const Look& look) {
    const Style& style = shape.style;
    const double radius = look.markerRadius(style);
    const bool ring = style.marker == Marker::Ring;
    painter.setPen(ring ? look.pen(style.with(Dash::Solid).sized(0.85)) : QPen(Qt::NoPen));
    painter.setBrush(ring ? QBrush() : QBrush(look.colour(style.ink, style.opacity)));
    const QPolygonF outline = QTransform::fromScale(radius, radius).map(markerOutline(style.marker));
    for (const QPointF& centre : shape.pieces.front()) {
        if (outline.isEmpty())
            painter.drawEllipse(centre, radius, radius);
        else
            painter.drawPolygon(outline.translated(centre));
    }
}

void paintLine(QPainter& painter, const Shape& shape, const Look& look) {
    painter.setPen(look.pen(shape.style));
    painter.setBrush(Qt::NoBrush);
    if (painter.paintEngine()->type() == QPaintEngine::Raster) { // far quicker in pieces
        for (const QPolygonF& piece : shape.pieces) {
            if (piece.size() == 2)
                painter.drawLine(piece[0], piece[1]);
            else
                painter.drawPolyline(piece);
        }
        return;
    }
    QPainterPath path;
    for (const QPolygonF& piece : shape.pieces)
        path.addPolygon(piece);
    painter.drawPath(path);
}

void paintTiles(QPainter& painter, const Shape& shape, const Look& look) {
    const QPolygonF& corners = shape.pieces.front();
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    painter.setRenderHint(QPainter::Antialiasing, false);
    const QColor colour = tileColour(shape, look);
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    for (qsizetype i = 0; i + 1 < corners.size(); i += 2) {
        if (isRaster)
            painter.fillRect(QRectF(corners[i], corners[i + 1]), colour);
        else
            path.addRect({corners[i], corners[i + 1]});
    }
    painter.fillPath(path, colour);
    painter.setRenderHint(QPainter::Antialiasing);
}

} // namespace

void paintShapes(QPainter& painter, const std::vector<Shape>& shapes, const Look& look) {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Shape& shape : shapes) {
        if (shape.kind == Shape::Kind::Markers) {
            paintMarkers(painter, shape, look);
        } else if (shape.kind == Shape::Kind::Line) {
            paintLine(painter, shape, look);
        } else if (shape.kind == Shape::Kind::Tiles) {
            paintTiles(painter, shape, look);
        } else {
            painter.setPen(Qt::NoPen);
            painter.setBrush(look.colour(shape.style.ink, shape.style.opacity));
            for (const QPolygonF& piece : shape.pieces)
                painter.drawPolygon(piece);
        }
    }
}

} // namespace halfspace
