#include "ui/figures/loop/sketch.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {

double fittingScale(const QRectF& canvas, const QRectF& area) {
    return std::min(area.width() / canvas.width(), area.height() / canvas.height());
}

Sketch Sketch::fitted(const QRectF& canvas, const QRectF& area) const {
    const double factor = fittingScale(canvas, area);
    return Sketch(marks_, origin_ + scale_ * (area.center() - factor * canvas.center()), scale_ * factor);
}

Points Sketch::placed(Points points) const {
    for (QPointF& point : points)
        point = origin_ + scale_ * point;
    return points;
}

void Sketch::line(const Points& points, const Style& style) const {
    marks_.push_back({Mark::Kind::Curve, placed(points), style});
}

void Sketch::fill(const Points& points, Ink ink, double opacity) const {
    marks_.push_back({Mark::Kind::Area, placed(points), {.ink = ink, .opacity = opacity}});
}

void Sketch::solid(Points points, Ink ink, double tint, double opacity) const {
    fill(points, Ink::Paper, opacity);
    fill(points, ink, tint * opacity);
    outline(std::move(points), {.ink = ink, .size = 0.8, .opacity = opacity});
}

void Sketch::outline(Points points, const Style& style) const {
    points << QPointF(points.front());
    line(points, style);
}

void Sketch::arrow(Points points, const Style& style) const {
    // The head is 0.6 long, or as long as the whole of a shorter arrow.
    const QPointF tip = points.back();
    const auto distance = [&](QPointF point) { return std::hypot(tip.x() - point.x(), tip.y() - point.y()); };
    QPointF behind = points.takeLast();
    while (!points.isEmpty() && distance(points.back()) < 0.6)
        behind = points.takeLast();
    if (!points.isEmpty())
        behind = tip + (points.back() - tip) * (0.6 / distance(points.back()));
    if (!points.isEmpty())
        line(points << behind, style);
    const QPointF wing = 0.48 * QPointF(behind.y() - tip.y(), tip.x() - behind.x());
    fill({tip, behind + wing, behind - wing}, style.ink, style.opacity);
}

void Sketch::text(QPointF at, Qt::Alignment align, double width, const QString& text, Ink ink,
                  double size) const {
    marks_.push_back({.kind = Mark::Kind::Note,
                      .points = placed({at, at + QPointF(width, 0)}),
                      .style = {.ink = ink, .size = size},
                      .label = text,
                      .corner = align});
}

QPointF towards(double angle) {
    return {std::sin(angle), std::cos(angle)};
}

Points arcAround(QPointF centre, double radius, double from, double to) {
    const int steps = 2 + static_cast<int>(std::abs(to - from) * (3 + 3 * std::sqrt(radius)));
    Points points;
    points.reserve(steps + 1);
    for (int step = 0; step <= steps; ++step)
        points << centre + radius * towards(from + (to - from) * step / steps);
    return points;
}

Points discAround(QPointF centre, double radius) {
    return arcAround(centre, radius, 0, 2 * std::numbers::pi);
}

Points roundedBox(const QRectF& box, double radius) {
    radius = std::min({radius, box.width() / 2, box.height() / 2});
    const QRectF inner = box.adjusted(radius, radius, -radius, -radius);
    Points points;
    double angle = 0;
    for (const QPointF corner :
         {inner.bottomRight(), inner.topRight(), inner.topLeft(), inner.bottomLeft()}) {
        points += arcAround(corner, radius, angle, angle + std::numbers::pi / 2);
        angle += std::numbers::pi / 2;
    }
    return points;
}

} // namespace halfspace
