#include "ui/charts/geometry.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace halfspace {

namespace {

/// Liang and Barsky's method: the shares of the way from a to b between which the segment is inside.
std::optional<std::pair<double, double>> insidePart(QPointF a, QPointF b, const QRectF& box) {
    const QPointF d = b - a;
    const std::array<std::pair<double, double>, 4> sides{{{-d.x(), a.x() - box.left()},
                                                          {d.x(), box.right() - a.x()},
                                                          {-d.y(), a.y() - box.top()},
                                                          {d.y(), box.bottom() - a.y()}}};
    double enter = 0;
    double leave = 1;
    for (const auto& [rate, room] : sides) {
        if (std::isnan(rate + room) || (rate == 0 && room < 0))
            return std::nullopt;
        if (rate < 0)
            enter = std::max(enter, room / rate);
        else if (rate > 0)
            leave = std::min(leave, room / rate);
    }
    return enter <= leave ? std::optional(std::pair{enter, leave}) : std::nullopt;
}

double squaredDistanceToSegment(QPointF p, QPointF a, QPointF b) {
    const QPointF d = b - a;
    const double squared = QPointF::dotProduct(d, d);
    const QPointF off =
        p - a - (squared > 0 ? std::clamp(QPointF::dotProduct(p - a, d) / squared, 0.0, 1.0) : 0.0) * d;
    return QPointF::dotProduct(off, off);
}

} // namespace

QList<QPolygonF> clipLine(const QPolygonF& line, const QRectF& box) {
    const auto inside = [&](QPointF p) {
        return p.x() >= box.left() && p.x() <= box.right() && p.y() >= box.top() && p.y() <= box.bottom();
    };
    QList<QPolygonF> pieces;
    bool joined = false;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF a = line[i - 1];
        const QPointF b = line[i];
        if (joined && inside(b)) {
            pieces.back() << b;
            continue;
        }
        const auto part = insidePart(a, b, box);
        if (part && !joined)
            pieces << QPolygonF{a + part->first * (b - a)};
        if (part)
            pieces.back() << a + part->second * (b - a);
        joined = part && part->second == 1;
    }
    return pieces;
}

QPolygonF cutPolygon(const QPolygonF& polygon, QPointF normal, double offset, QPolygonF* crossings) {
    QPolygonF kept;
    for (qsizetype i = 0; i < polygon.size(); ++i) {
        const QPointF a = polygon[i];
        const QPointF b = polygon[(i + 1) % polygon.size()];
        const double beyondA = QPointF::dotProduct(normal, a) - offset;
        const double beyondB = QPointF::dotProduct(normal, b) - offset;
        if (beyondA <= 0)
            kept << a;
        if ((beyondA <= 0 && beyondB > 0) || (beyondA > 0 && beyondB <= 0)) {
            kept << a + beyondA / (beyondA - beyondB) * (b - a);
            if (crossings != nullptr)
                *crossings << kept.back();
        }
    }
    return kept;
}

QPolygonF clipPolygon(QPolygonF polygon, const QRectF& box) {
    polygon.removeIf([](QPointF p) { return std::isnan(p.x() + p.y()); });
    polygon = cutPolygon(polygon, {-1, 0}, -box.left());
    polygon = cutPolygon(polygon, {1, 0}, box.right());
    polygon = cutPolygon(polygon, {0, -1}, -box.top());
    return cutPolygon(polygon, {0, 1}, box.bottom());
}

QPolygonF thinned(const QPolygonF& line, double tolerance) {
    if (line.size() < 3)
        return line;
    QPolygonF kept{line.front()};
    std::vector<qsizetype> ends{line.size() - 1};
    for (qsizetype from = 0; !ends.empty();) {
        const qsizetype to = ends.back();
        qsizetype worst = from;
        double furthest = tolerance * tolerance;
        for (qsizetype i = from + 1; i < to; ++i) {
            if (const double distance = squaredDistanceToSegment(line[i], line[from], line[to]);
                distance > furthest) {
                furthest = distance;
                worst = i;
            }
        }
        if (worst != from) {
            ends.push_back(worst);
        } else {
            kept << line[to];
            from = to;
            ends.pop_back();
        }
    }
    return kept;
}

double lengthOf(QPointF vector) {
    return std::hypot(vector.x(), vector.y());
}

} // namespace halfspace
