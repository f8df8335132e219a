#include "ui/charts/layout/mark_shapes.h"

#include "core/text/table.h"
#include "ui/charts/geometry.h"
#include "ui/charts/layout/labels.h"
#include "ui/charts/layout/lane_names.h"
#include "ui/charts/layout/schematic.h"
#include "ui/charts/layout/tiles.h"

#include <cmath>
#include <unordered_set>

namespace halfspace {

namespace {

constexpr double thinningTolerance = 0.12;

QPointF turned(QPointF vector) {
    return {-vector.y(), vector.x()};
}

class MarkShaper {
public:
    MarkShaper(const Frame& frame, const Look& look)
        : frame_(frame), area_(frame.area), look_(look), gap_(0.25 * look.em) {}

    void add(const Mark& mark) {
        QPolygonF points(mark.points.size());
        std::transform(mark.points.begin(), mark.points.end(), points.begin(),
                       [&](QPointF point) { return frame_.toPage(point); });
        if (points.isEmpty())
            return;
        switch (mark.kind) {
        case Mark::Kind::Curve:
            return addCurve(mark, points);
        case Mark::Kind::Segments:
            return addSegments(points, mark.style);
        case Mark::Kind::Dots:
            return addDots(mark, points);
        case Mark::Kind::Area:
            return addFill(thinned(clipPolygon(points, area_), thinningTolerance), mark.style);
        case Mark::Kind::Arrow:
            return addArrow(mark.label, mark.style, points[0], points[1]);
        case Mark::Kind::Field:
            return addField(mark, points);
        case Mark::Kind::Vertical:
            return addRule(mark, {points[0].x(), area_.top()}, {points[0].x(), area_.bottom()});
        case Mark::Kind::Horizontal:
            return addRule(mark, {area_.right(), points[0].y()}, {area_.left(), points[0].y()});
        case Mark::Kind::HalfPlane:
            return addHalfPlane(mark);
        case Mark::Kind::Note:
            return addNote(mark, points[0]);
        case Mark::Kind::Cells:
            return drawing_.append({tilesOf(mark, frame_), {}});
        }
    }

    Drawing finish(const std::vector<Caption>& there) && {
        for (const size_t index : notes_) {
            Caption& note = drawing_.captions[index];
            note.backed = note.backed || crossesLines(drawing_, note.box, look_);
        }
        placeLabels(drawing_, labels_, area_, look_, there);
        return std::move(drawing_);
    }

private:
    void request(const QString& text, const Style& style, std::vector<LabelRequest::Spot> spots) {
        if (!text.isEmpty())
            labels_.push_back({text, style.ink, std::move(spots)});
    }

    std::vector<LabelRequest::Spot> around(QPointF point, double gap) const {
        std::vector<LabelRequest::Spot> spots;
        for (const QPointF side :
             {QPointF(0.7, -0.7), {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}})
            spots.push_back({point, gap * side});
        return spots;
    }

    void addFill(const QPolygonF& polygon, const Style& style) {
        if (polygon.size() > 2 && style.opacity > 0)
            drawing_.shapes.push_back({Shape::Kind::Fill, {polygon}, style});
    }

    void addLine(const QList<QPolygonF>& pieces, const Style& style) {
        if (!pieces.isEmpty() && style.size > 0)
            drawing_.shapes.push_back({Shape::Kind::Line, pieces, style});
    }

    void addCurve(const Mark& mark, const QPolygonF& points) {
        QList<QPolygonF> pieces = clipLine(points, area_);
        std::vector<LabelRequest::Spot> spots;
        for (const double share : {0.06, 0.12, 0.03, 0.2, 0.3, 0.5}) {
            if (!pieces.isEmpty() && !mark.label.isEmpty()) {
                const auto near =
                    around(pieces[0][static_cast<qsizetype>(share * static_cast<double>(pieces[0].size()))],
                           gap_ / 2);
                spots.insert(spots.end(), near.begin(), near.begin() + 4);
            }
        }
        for (QPolygonF& piece : pieces)
            piece = thinned(piece, thinningTolerance);
        addLine(pieces, mark.style);
        request(mark.label, mark.style, spots);
    }

    void addSegments(const QPolygonF& ends, const Style& style) {
        QList<QPolygonF> pieces;
        for (qsizetype i = 0; i + 1 < ends.size(); i += 2) {
            const bool hidden = i > 0 && (ends[i] - drawn_).manhattanLength() < 0.5;
            if (!hidden) {
                pieces += clipLine(ends.mid(i, 2), area_);
                drawn_ = ends[i];
            }
        }
        addLine(pieces, style);
    }

    void addDots(const Mark& mark, const QPolygonF& points) {
        QPolygonF kept;
        std::unordered_set<std::int64_t> taken; // one marker to a pixel
        for (const QPointF& point : points) {
            const bool inside = !std::isnan(point.x() + point.y()) &&
                                area_.adjusted(-0.01, -0.01, 0.01, 0.01).contains(point);
            if (inside && taken.insert(std::llround(point.x()) * 100'000 + std::llround(point.y())).second)
                kept << point;
        }
        if (const QPointF way = points.front() - area_.center(); kept.isEmpty() && mark.pointedAt)
            return pointToward(mark, way / lengthOf(way));
        if (kept.isEmpty() || mark.style.size == 0)
            return;
        drawing_.shapes.push_back({Shape::Kind::Markers, {kept}, mark.style});
        request(mark.label, mark.style, around(kept.front(), look_.markerRadius(mark.style) + gap_ / 2));
    }

    void addArrow(const QString& label, const Style& style, QPointF from, QPointF to) {
        const double length = lengthOf(to - from);
        if (!(length > 1))
            return;
        const QPointF along = (to - from) / length;
        const double head = std::min(length, 9 * look_.weight);
        const QPointF neck = to - head * along;
        const QPointF wing = 0.4 * head * turned(along);
        addLine(clipLine({{from, neck}}, area_), style);
        if (style.dash == Dash::Dotted) // an open head, for an arrow that is only for comparison
            addLine(clipLine({{neck + wing, to, neck - wing}}, area_), style.with(Dash::Solid));
        else
            addFill(clipPolygon({{to, neck + wing, neck - wing}}, area_), style);
        request(label, style,
                {{to, gap_ * along},
                 {neck, 2 * gap_ * turned(along)},
                 {neck, -2 * gap_ * turned(along)},
                 {to, 2 * gap_ * (turned(along) - along)},
                 {to, -2 * gap_ * (turned(along) + along)},
                 {from, -gap_ * along}});
    }

    void addField(const Mark& mark, const QPolygonF& points) {
        const double half = std::min(0.5 * look_.em, std::min(area_.width() / 44, area_.height() / 26));
        QList<QPolygonF> pieces;
        for (qsizetype i = 0; i + 1 < points.size(); i += 2) {
            const QPointF flow(mark.points[i + 1].x() / frame_.x.range.length() * area_.width(),
                               -mark.points[i + 1].y() / frame_.y.range.length() * area_.height());
            const QPointF along = half * flow / std::max(lengthOf(flow), 1e-300);
            const QPointF tip = points[i] + along;
            if (!(lengthOf(along) > 0.5 * half) ||
                !area_.adjusted(half, half, -half, -half).contains(points[i]))
                continue;
            pieces << QPolygonF({points[i] - along, tip})
                   << QPolygonF({tip - 0.7 * along + 0.35 * turned(along), tip})
                   << QPolygonF({tip - 0.7 * along - 0.35 * turned(along), tip});
        }
        addLine(pieces, mark.style);
    }

    /// A straight line from edge to edge, labelled on either side, near its start if there is room.
    void addRule(const Mark& mark, QPointF from, QPointF to) {
        const QList<QPolygonF> pieces = clipLine({{from, to}}, area_.adjusted(-0.01, -0.01, 0.01, 0.01));
        if (pieces.isEmpty() || from == to)
            return;
        addLine(pieces, mark.style);
        const QPointF along = (to - from) / lengthOf(to - from);
        std::vector<LabelRequest::Spot> spots;
        for (const double share : {0.01, 0.99, 0.15, 0.3, 0.85, 0.5}) {
            for (const double side : {1, -1})
                spots.push_back({from + share * (to - from),
                                 0.7 * gap_ * (side * turned(along) + (share < 0.6 ? along : -along))});
        }
        request(mark.label, mark.style, spots);
    }

    void addHalfPlane(const Mark& mark) {
        // In shares of the ranges, where the boundary's distance is a plain number however far away it is.
        const Span x = frame_.x.range;
        const Span y = frame_.y.range;
        const QPointF point = mark.points[0];
        QPointF normal(mark.points[1].x() * x.length(), mark.points[1].y() * y.length());
        normal /= std::max(lengthOf(normal), 1e-305);
        const auto term = [](double weight, double share) { return weight == 0 ? 0.0 : weight * share; };
        const double offset = term(normal.x(), (point.x() - x.from) / x.length()) +
                              term(normal.y(), (point.y() - y.from) / y.length());
        const QTransform toPage(area_.width(), 0, 0, -area_.height(), area_.left(), area_.bottom());
        QPolygonF ends;
        addFill(toPage.map(cutPolygon({{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}, normal, offset, &ends)),
                mark.style);

        Mark edge = mark;
        edge.style = mark.style.faded(1);
        if (ends.size() == 2) {
            const bool downward = ends[0].y() > ends[1].y();
            addRule(edge, toPage.map(ends[downward ? 0 : 1]), toPage.map(ends[downward ? 1 : 0]));
        } else if (!mark.label.isEmpty()) {
            const QPointF outward(mark.points[1].x(), -mark.points[1].y());
            const bool ahead = offset > QPointF::dotProduct(normal, {0.5, 0.5});
            pointToward(edge, (ahead ? 1 : -1) * outward / lengthOf(outward));
        }
    }

    /// An arrow at the edge, on the side where a boundary or point lies that is out of view.
    void pointToward(const Mark& mark, QPointF direction) {
        const double reach = std::min(area_.width() / 2 / std::abs(direction.x()),
                                      area_.height() / 2 / std::abs(direction.y()));
        if (!std::isfinite(reach))
            return;
        const QPointF tip = area_.center() + (reach - gap_) * direction;
        const QPointF tail = tip - 1.3 * look_.em * direction;
        addArrow("", mark.style.with(Dash::Solid).sized(1.4), tail, tip);
        const double distance = lengthOf(mark.points[0]);
        request(mark.label + (frame_.x.knee > 0 ? QString()
                              : distance < 1e8  ? " at " + shown(distance, 2)
                                                : " at ∞"),
                mark.style, around((tip + tail) / 2, 0.8 * look_.em));
    }

    void addNote(const Mark& mark, QPointF point) {
        if (mark.label.isEmpty())
            return;
        if (frame_.x.scale == Axis::Scale::Bare && frame_.y.scale == Axis::Scale::Bare)
            return drawing_.captions.push_back(schematicCaption(mark, frame_, look_));
        if (const std::optional<LaneGutter> gutter = laneGutter(frame_, look_)) {
            Caption name =
                measured({.text = mark.label, .scale = gutter->type / look_.em}, look_, gutter->width - 4);
            name.box.moveCenter(frame_.toPage({0, std::round(mark.points[0].y())}));
            name.box.moveLeft(area_.left() - gutter->width);
            return drawing_.captions.push_back(name);
        }
        // A lane's name has half of the lane's height.
        const bool inLane = frame_.y.scale == Axis::Scale::Bare && mark.corner != Qt::AlignCenter;
        const double scale = inLane ? std::clamp(0.45 * area_.height() / frame_.y.range.length() / look_.em,
                                                 std::min(1.0, 8.0 / look_.em), 1.0)
                                    : mark.style.size;
        Caption caption = measured(
            {.text = mark.label, .ink = mark.style.ink, .scale = scale, .bold = scale > 1, .backed = inLane},
            look_, area_.width() - 2 * gap_);
        if (mark.corner == Qt::AlignCenter)
            caption.box.moveCenter(point - QPointF(0, look_.em));
        else
            caption.box.moveBottomLeft({std::max(point.x(), area_.left()) + 1.5 * gap_, point.y()});
        caption.box.moveTop(std::max(caption.box.top(), area_.top()));
        const auto overlaps = [&](const Caption& other) {
            return other.box.intersects(caption.box.adjusted(0, 2, 0, -2));
        };
        if (caption.box.bottom() <= area_.bottom() + 1 &&
            std::none_of(drawing_.captions.begin(), drawing_.captions.end(), overlaps)) {
            notes_.push_back(drawing_.captions.size());
            drawing_.captions.push_back(caption);
        }
    }

    const Frame& frame_;
    QRectF area_;
    const Look& look_;
    double gap_;
    QPointF drawn_;
    Drawing drawing_;
    std::vector<LabelRequest> labels_;
    std::vector<size_t> notes_; ///< the captions that cannot move out of a line's way
};

} // namespace

Drawing drawMarks(const std::vector<Mark>& marks, const Frame& frame, const Look& look,
                  const std::vector<Caption>& there) {
    MarkShaper shaper(frame, look);
    for (const Mark& mark : marks)
        shaper.add(mark);
    return std::move(shaper).finish(there);
}

std::vector<Shape> drawPlayhead(const Plot& plot, const Frame& frame) {
    if (!plot.playhead || *plot.playhead > frame.x.range.to)
        return {};
    const QRectF& area = frame.area;
    const double x = std::max(area.left(), frame.toPage({*plot.playhead, 0}).x());
    std::vector<Shape> shapes{{Shape::Kind::Fill,
                               {QRectF(QPointF(x, area.top()), area.bottomRight())},
                               {.ink = Ink::Paper, .opacity = 0.45}}};
    if (*plot.playhead >= frame.x.range.from)
        shapes.push_back({Shape::Kind::Line,
                          {Points{{x, area.top()}, {x, area.bottom()}}},
                          {.size = 0.6, .opacity = 0.7}});
    return shapes;
}

Drawing drawPlot(const Plot& plot, const Frame& frame, const Look& look) {
    Drawing whole = drawMarks(plot.still, frame, look);
    whole.append({drawPlayhead(plot, frame), {}});
    whole.append(drawMarks(plot.moving, frame, look, whole.captions));
    return whole;
}

} // namespace halfspace
