#pragma once

#include "ui/figures/figure.h"

#include <QRectF>

namespace halfspace {

/// Adds the marks of a schematic (see ui/charts/layout/schematic.h). y points up, so a rectangle's top() is
/// its lower edge.
class Sketch {
public:
    explicit Sketch(std::vector<Mark>& marks, QPointF origin = {}, double scale = 1)
        : marks_(marks), origin_(origin), scale_(scale) {}

    /// A sketch in which `canvas` is the middle of `area`, and as large as fits.
    Sketch fitted(const QRectF& canvas, const QRectF& area) const;

    void line(const Points& points, const Style& style) const;
    void fill(const Points& points, Ink ink, double opacity) const;
    /// A tinted shape with an outline, which hides what is behind it.
    void solid(Points points, Ink ink, double tint, double opacity = 1) const;
    void outline(Points points, const Style& style) const;
    /// The head is at the last point.
    void arrow(Points points, const Style& style) const;
    /// Centred in height on the point, and made to fit the width.
    void text(QPointF at, Qt::Alignment align, double width, const QString& text, Ink ink = Ink::Muted,
              double size = 0.93) const;

private:
    Points placed(Points points) const;

    std::vector<Mark>& marks_;
    QPointF origin_;
    double scale_;
};

/// The scale of fitted().
double fittingScale(const QRectF& canvas, const QRectF& area);
Points roundedBox(const QRectF& box, double radius);
/// Angles are clockwise from upright.
QPointF towards(double angle);
Points arcAround(QPointF centre, double radius, double from, double to);
Points discAround(QPointF centre, double radius);

} // namespace halfspace
