#include "ui/charts/shape.h"

#include "ui/charts/stroker.h"
#include "ui/charts/tiles.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <cmath>
#include <numbers>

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

Style ringStyle(const Style& marker) {
    return marker.with(Dash::Solid).sized(0.85);
}

/// Closed, with a circle's area and within 0.03 of it.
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

void paintMarkers(QPainter& painter, const Shape& shape, const Look& look) {
    const Style& style = shape.style;
    const double radius = look.markerRadius(style);
    const bool ring = style.marker == Marker::Ring;
    painter.setPen(ring ? look.pen(ringStyle(style)) : QPen(Qt::NoPen));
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

/// For the pixels that the painter paints on, if it does so plainly: upright, opaque and within one
/// rectangle.
std::optional<Rasteriser> rasteriserFor(QPainter& painter) {
    const QPaintEngine& engine = *painter.paintEngine();
    if (engine.type() != QPaintEngine::Raster || engine.paintDevice()->devType() != QInternal::Image)
        return std::nullopt;
    auto& image = static_cast<QImage&>(*engine.paintDevice()); // for a widget, that of the whole window
    const QRegion clip = engine.systemClip();
    const QTransform toPixels = painter.deviceTransform();
    const bool isPlain = Rasteriser::takes(image) && clip.rectCount() <= 1 && !painter.hasClipping() &&
                         painter.opacity() == 1 &&
                         painter.compositionMode() == QPainter::CompositionMode_SourceOver &&
                         toPixels.type() <= QTransform::TxScale && toPixels.m11() > 0 &&
                         qFuzzyCompare(toPixels.m11(), toPixels.m22());
    if (!isPlain)
        return std::nullopt;
    return Rasteriser(image, clip.isEmpty() ? image.rect() : clip.boundingRect());
}

void rasteriseMarkers(Rasteriser& rasteriser, const Shape& shape, const Look& look,
                      const QTransform& toPixels) {
    const Style& style = shape.style;
    const QRgb colour = look.colour(style.ink, style.opacity).rgba();
    const double radius = look.markerRadius(style) * toPixels.m11();
    QPolygonF outline = QTransform::fromScale(radius, radius).map(markerOutline(style.marker));
    if (outline.isEmpty())
        outline = roundOutline(radius);
    for (const QPointF& centre : shape.pieces.front()) {
        if (style.marker == Marker::Ring)
            addStroke(rasteriser, outline.translated(toPixels.map(centre)),
                      look.lineWidth(ringStyle(style)) * toPixels.m11());
        else
            rasteriser.addPolygon(outline, toPixels.map(centre));
        rasteriser.fill(colour, Qt::WindingFill);
    }
}

void rasterise(Rasteriser& rasteriser, const Shape& shape, const Look& look, const QTransform& toPixels) {
    if (shape.kind == Shape::Kind::Markers)
        return rasteriseMarkers(rasteriser, shape, look, toPixels);
    const bool isLine = shape.kind == Shape::Kind::Line;
    const QRgb colour = look.colour(shape.style.ink, shape.style.opacity).rgba();
    const double width = look.lineWidth(shape.style) * toPixels.m11();
    QList<double> dashes = dashPattern(shape.style.dash);
    for (double& length : dashes)
        length *= std::max(width, 1.0); // finer ones would blur into a line
    for (const QPolygonF& piece : shape.pieces) {
        if (isLine)
            addStroke(rasteriser, toPixels.map(piece), width, dashes);
        else
            rasteriser.addPolygon(toPixels.map(piece));
        rasteriser.fill(colour, isLine ? Qt::WindingFill : Qt::OddEvenFill);
    }
}

} // namespace

void paintShapes(QPainter& painter, const std::vector<Shape>& shapes, const Look& look) {
    painter.setRenderHint(QPainter::Antialiasing);
    std::optional<Rasteriser> rasteriser = shapes.empty() ? std::nullopt : rasteriserFor(painter);
    for (const Shape& shape : shapes) {
        if (shape.kind == Shape::Kind::Tiles) {
            paintTiles(painter, shape, look);
        } else if (rasteriser) {
            rasterise(*rasteriser, shape, look, painter.deviceTransform());
        } else if (shape.kind == Shape::Kind::Markers) {
            paintMarkers(painter, shape, look);
        } else if (shape.kind == Shape::Kind::Line) {
            paintLine(painter, shape, look);
        } else {
            painter.setPen(Qt::NoPen);
            painter.setBrush(look.colour(shape.style.ink, shape.style.opacity));
            for (const QPolygonF& piece : shape.pieces)
                painter.drawPolygon(piece);
        }
    }
}

} // namespace halfspace
