#include "ui/charts/shape.h"

#include "ui/charts/layout/tiles.h"
#include "ui/charts/paint/markers.h"
#include "ui/charts/paint/stroker.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace halfspace {

namespace {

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
    // For a line of no length, newer Qt writes a PDF that closes a path which it never began.
    if (lengthOf(path.boundingRect().bottomRight() - path.boundingRect().topLeft()) > 1e-3)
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
