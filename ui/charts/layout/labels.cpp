#include "ui/charts/layout/labels.h"

#include "ui/charts/geometry.h"

#include <algorithm>

namespace halfspace {

namespace {

/// The box, moved in the spot's direction until it is clear of the point by the gap.
QRectF beside(QRectF box, const LabelRequest::Spot& spot) {
    const QPointF unit = spot.away / lengthOf(spot.away);
    const auto share = [](double part) { return std::clamp(1.6 * part, -1.0, 1.0) / 2; };
    box.moveCenter(spot.point + spot.away +
                   QPointF(share(unit.x()) * box.width(), share(unit.y()) * box.height()));
    return box;
}

} // namespace

bool crossesLines(const Drawing& drawing, const QRectF& box, const Look& look) {
    return std::any_of(drawing.shapes.begin(), drawing.shapes.end(), [&](const Shape& shape) {
        if (shape.kind == Shape::Kind::Fill || shape.style.size < 0.6 || shape.style.opacity < 0.5)
            return false;
        const double reach = 0.6 * look.markerRadius(shape.style);
        const QRectF wider = box.adjusted(-reach, -reach, reach, reach);
        return std::any_of(shape.pieces.begin(), shape.pieces.end(), [&](const QPolygonF& piece) {
            if (shape.kind == Shape::Kind::Line)
                return !clipLine(piece, box).isEmpty();
            return std::any_of(piece.begin(), piece.end(),
                               [&](QPointF point) { return wider.contains(point); });
        });
    });
}

void placeLabels(Drawing& drawing, const std::vector<LabelRequest>& requests, const QRectF& area,
                 const Look& look, const std::vector<Caption>& others) {
    for (const LabelRequest& request : requests) {
        Caption caption = measured({.text = request.text, .ink = request.ink, .align = Qt::AlignHCenter},
                                   look, area.width() - look.em);
        std::optional<QRectF> chosen;
        for (const LabelRequest::Spot& spot : request.spots) {
            const QRectF box = beside(caption.box, spot);
            const auto overlaps = [&](const Caption& other) { return other.box.intersects(box); };
            if (!area.contains(box) ||
                std::any_of(drawing.captions.begin(), drawing.captions.end(), overlaps) ||
                std::any_of(others.begin(), others.end(), overlaps))
                continue;
            caption.backed = crossesLines(drawing, box, look);
            if (!chosen || !caption.backed)
                chosen = box;
            if (!caption.backed)
                break;
        }
        if (chosen) {
            caption.box = *chosen;
            drawing.captions.push_back(caption);
        }
    }
}

} // namespace halfspace
