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

/// A point between two others that is further than the tolerance from the segment that joins them, and if
/// there is none, the first of the two. It is the furthest of a sample, since a search of all points at each
/// level would take quadratic time on a spiral.
qsizetype strayBetween(const QPolygonF& line, qsizetype from, qsizetype to, double tolerance) {
    const QPointF* const points = line.constData();
    const QPointF chord = points[to] - points[from];
    const double length = std::sqrt(QPointF::dotProduct(chord, chord));
    const QPointF unit = length > 0 ? chord / length : QPointF(1, 0);
    qsizetype worst = from;
    double furthest = tolerance * tolerance;
    const auto search = [&](qsizetype first, qsizetype end, qsizetype stride) {
        for (qsizetype i = first; i < end; i += stride) {
            const QPointF off = points[i] - points[from];
            const double across = off.x() * unit.y() - off.y() * unit.x();
            const double past = std::abs(QPointF::dotProduct(off, unit) - length / 2) - length / 2;
            const double beyond = (past + std::abs(past)) / 2;
            if (const double distance = across * across + beyond * beyond; distance > furthest) {
                furthest = distance;
                worst = i;
            }
        }
    };
    const auto stride = static_cast<qsizetype>(std::sqrt(static_cast<double>(to - from) / 2));
    if (stride > 2)
        search(from + stride, to, stride);
    if (worst != from)
        search(worst - stride + 1, std::min(to, worst + stride), 1);
    else
        search(from + 1, to, 1);
    return worst;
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
            const qsizetype first = i;
            while (i + 1 < line.size() && inside(line[i + 1]))
                ++i;
            QPolygonF& piece = pieces.back();
            piece.resize(piece.size() + i + 1 - first);
            std::copy_backward(line.begin() + first, line.begin() + i + 1, piece.end());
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
        if (const qsizetype worst = strayBetween(line, from, to, tolerance); worst != from) {
            ends.push_back(worst);
        } else {
            kept << line[to];
            from = to;
            ends.pop_back();
        }
    }
    return kept;
}

} // namespace halfspace
