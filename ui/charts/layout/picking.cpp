#include "ui/charts/layout/picking.h"

#include "core/text/table.h"

#include <QStringList>

#include <algorithm>

namespace halfspace {

const Handle* handleOf(const Figure& figure, HandleIndex index) {
    return index.plot < figure.plots.size() && index.handle < figure.plots[index.plot].handles.size()
               ? &figure.plots[index.plot].handles[index.handle]
               : nullptr;
}

std::optional<Grip> gripAt(const Figure& figure, const Layout& layout, QPointF place, bool withShift) {
    const std::optional<size_t> plot = plotAt(layout, place);
    if (!plot)
        return std::nullopt;
    const Frame& frame = layout.frames[*plot];
    const std::vector<Handle>& handles = figure.plots[*plot].handles;
    std::optional<Grip> best;
    double nearest = 1.1 * layout.look.em;
    for (size_t i = 0; i < handles.size(); ++i) {
        if (withShift && handles[i].comesToShift)
            return Grip{{*plot, i}, place};
        const auto consider = [&](QPointF at, double handicap) {
            if (const double distance = lengthOf(at - place) + handicap; distance < nearest && !withShift) {
                nearest = distance;
                best = Grip{{*plot, i}, at};
            }
        };
        consider(frame.toPage(handles[i].at), 0);
        for (qsizetype k = 1; k < handles[i].outline.size(); ++k) {
            const QPointF from = frame.toPage(handles[i].outline[k - 1]);
            const QPointF way = frame.toPage(handles[i].outline[k]) - from;
            const double share = QPointF::dotProduct(place - from, way) / QPointF::dotProduct(way, way);
            consider(from + std::clamp(share, 0.0, 1.0) * way, 0.5 * layout.look.em);
        }
    }
    return best;
}

std::optional<size_t> plotAt(const Layout& layout, QPointF place) {
    for (size_t i = 0; i < layout.frames.size(); ++i) {
        if (layout.frames[i].area.contains(place))
            return i;
    }
    return std::nullopt;
}

std::optional<Pick> pickAt(const Figure& figure, const Layout& layout, QPointF place) {
    const std::optional<size_t> plot = plotAt(layout, place);
    if (!plot)
        return std::nullopt;
    const Frame& frame = layout.frames[*plot];
    std::optional<Pick> best;
    double nearest = 1.8 * layout.look.em;
    const QPointF pointed = frame.toData(place);
    const auto consider = [&](const Mark& mark) {
        if (frame.colours) { // among cells, only the one under the pointer counts
            for (qsizetype i = 0; mark.kind == Mark::Kind::Cells && i < mark.points.size(); ++i) {
                if (QRectF(mark.points[i] - mark.cell / 2, mark.points[i] + mark.cell / 2).contains(pointed))
                    best = Pick{*plot, &mark, i};
            }
            return;
        }
        const bool dots = mark.kind == Mark::Kind::Dots;
        const bool ticks = mark.kind == Mark::Kind::Segments && frame.y.scale == Axis::Scale::Bare;
        if (mark.name.isEmpty() || !(dots || ticks || mark.kind == Mark::Kind::Curve))
            return;
        for (qsizetype i = 0; i < mark.points.size(); i += ticks ? 2 : 1) {
            QPointF at = frame.toPage(mark.points[i]);
            if (ticks) // anywhere along the tick
                at.setY(std::max(frame.toPage(mark.points[i + 1]).y(), std::min(place.y(), at.y())));
            const double distance =
                lengthOf(at - place) - (dots ? 2 * layout.look.markerRadius(mark.style) : 0);
            if (distance < nearest && frame.area.adjusted(-1, -1, 1, 1).contains(at)) {
                nearest = distance;
                best = Pick{*plot, &mark, i};
            }
        }
    };
    for (const auto* marks : {&figure.plots[*plot].still, &figure.plots[*plot].moving})
        std::for_each(marks->begin(), marks->end(), consider);
    return best;
}

QStringList readingOf(const Pick& pick, const Layout& layout) {
    const Frame& frame = layout.frames[pick.plot];
    QStringList lines{pick.mark->name};
    if (!pick.mark->ids.empty() && frame.x.scale == Axis::Scale::Time)
        lines << QString(pick.mark->kind == Mark::Kind::Dots ? "Packet %1: click to lose it or bring it back"
                                                             : "Packet %1: Shift-click to lose it")
                     .arg(pick.mark->ids[static_cast<size_t>(pick.index)]);
    else if (!pick.mark->ids.empty())
        lines << QString("Run %1: click to open").arg(pick.mark->ids[static_cast<size_t>(pick.index)] + 1);
    if (pick.mark->node >= 0 && pick.mark->ids.empty())
        lines << "Click to see its region";
    if (frame.x.scale != Axis::Scale::Bare)
        lines << shownTitle(frame.x) + ": " + readOff(frame.x, pick.point().x());
    if (frame.y.scale != Axis::Scale::Bare)
        lines << shownTitle(frame.y) + ": " + readOff(frame.y, pick.point().y());
    if (frame.colours && !pick.mark->values.empty())
        lines << frame.colours->title + ": " + shown(pick.mark->values[static_cast<size_t>(pick.index)], 5);
    return lines;
}

} // namespace halfspace
