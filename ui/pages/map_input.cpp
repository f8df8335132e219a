#include "ui/pages/map_input.h"

#include "core/base/input_error.h"
#include "core/files/scenario_numbers.h"
#include "core/words/round_numbers.h"
#include "ui/figures/handles.h"
#include "ui/results/exploring.h"

#include <QRubberBand>

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

/// A drag spans a box to zoom to, and anything shorter is a click. With Shift it pans, as on other figures.
void clickOrZoom(Workspace& workspace, FigureCard& card, const std::function<void(QPointF)>& click) {
    auto* band = new QRubberBand(QRubberBand::Rectangle, &card.view());
    band->hide();
    card.input().setGrabber(
        [&workspace, &card, band, click](const Frame& frame, QPointF start,
                                         Qt::KeyboardModifiers modifiers) -> FigureInput::Drag {
            if (modifiers.testFlag(Qt::ShiftModifier))
                return {};
            return [&workspace, &card, band, click, frame, start](QPointF point, bool finished) {
                const QRectF box = QRectF(start, frame.toPage(point)).normalized();
                const bool isDrag = box.width() + box.height() > 8;
                // A stroke along one axis leaves the other as it is.
                QRectF zoom = frame.area;
                if (box.width() > 8)
                    zoom.adjust(std::max(0.0, box.left() - zoom.left()), 0,
                                std::min(0.0, box.right() - zoom.right()), 0);
                if (box.height() > 8)
                    zoom.adjust(0, std::max(0.0, box.top() - zoom.top()), 0,
                                std::min(0.0, box.bottom() - zoom.bottom()));
                band->setGeometry(zoom.toRect());
                band->setVisible(isDrag && !finished);
                if (finished && !isDrag) {
                    workspace.attempt([&] { click(frame.toData(start)); });
                } else if (finished && zoom != frame.area) {
                    const QPointF low = frame.toData(zoom.bottomLeft());
                    const QPointF high = frame.toData(zoom.topRight());
                    workspace.setZoom(card.objectName(), 0, Ranges{{low.x(), high.x()}, {low.y(), high.y()}});
                }
            };
        });
}

void moveLoopTo(Workspace& workspace, QPointF place) {
    const Stage<Sweep> map = workspace.results().map;
    if (!map || workspace.results().unstable)
        return;
    const Handle point = mapHandle(map, place);
    try {
        workspace.document().edit(point.name, [&](Scenario& scenario) { point.move(scenario, place); });
    } catch (const InputError& error) {
        emit workspace.noticed({error.what()});
    }
}

/// The axis over about that range, with round ends. The margins of half a cell are left out again.
SweepAxis zoomedAxis(SweepAxis axis, Span range) {
    const double cell = range.length() / static_cast<double>(axis.points);
    const double grain = roundAtMost(std::max(cell, 1e-300));
    const auto rounded = [grain](double value) {
        return roundedToDigits(grain * std::round(value / grain), 14) + 0.0;
    };
    const bool hasSign = axis.changesLoop() || axis.key.find(".x0.") != std::string::npos ||
                         axis.key.find(".by.") != std::string::npos;
    const auto [least, most] = std::minmax(axis.first, axis.last);
    if (!std::isfinite(cell) || (!hasSign && range.to < 2 * grain) ||
        std::abs(range.from + cell / 2 - least) + std::abs(range.to - cell / 2 - most) < cell / 2)
        return axis;
    const double first = rounded(range.from + cell / 2);
    const double last = rounded(range.to - cell / 2);
    if (axis.key == "run.seed")
        return {axis.key, std::max(0.0, std::round(first)),
                std::max(0.0, std::round(first)) + std::round(last - first),
                static_cast<size_t>(std::clamp(std::round(last - first), 0.0, 1e3)) + 1};
    axis.first = hasSign || first > 0 ? first : std::min(least, grain);
    axis.last = last;
    return axis;
}

} // namespace

void steerFromMap(Workspace& workspace, FigureCard& card) {
    clickOrZoom(workspace, card, [&workspace](QPointF place) { moveLoopTo(workspace, place); });
    card.view().setAccessibleDescription(
        "A click moves the live loop to that point, and a drag beside it zooms in. " +
        card.view().accessibleDescription());

    auto* rest = new QTimer(&card); // so that the turns of a wheel make one edit
    rest->setSingleShot(true);
    rest->setInterval(200);
    const auto zoom = [&workspace] { return workspace.viewOf("map").zoom; };
    QObject::connect(&workspace, &Workspace::viewChanged, rest, [rest, zoom](const QString& figure) {
        if (figure == "map" && !zoom().empty())
            rest->start();
    });
    QObject::connect(rest, &QTimer::timeout, rest, [&workspace, zoom] {
        const Stage<Sweep> map = workspace.results().map;
        if (!map || zoom().empty())
            return;
        const Ranges ranges = zoom().begin()->second;
        SweepAxes axes = map->axes;
        for (size_t axis = 0; axis < axes.size(); ++axis)
            axes[axis] = zoomedAxis(axes[axis], axis == 0 ? ranges.x : ranges.y);
        if (axes != map->axes)
            workspace.document().edit("the zoom of the map",
                                      [&](Scenario& scenario) { scenario.sweep = axisTexts(axes); });
    });
    // The old map stays magnified until one with other axes has come.
    QObject::connect(&workspace.workbench(), &Workbench::resultsChanged, rest,
                     [&workspace, rest, zoom, shown = SweepAxes()]() mutable {
                         const Stage<Sweep>& map = workspace.results().map;
                         if (map && std::exchange(shown, map->axes) != map->axes && !rest->isActive() &&
                             !zoom().empty())
                             workspace.resetZoom("map");
                     });
}

void steerFromBifurcation(Workspace& workspace, FigureCard& card) {
    clickOrZoom(workspace, card, [&workspace](QPointF place) {
        const auto diagrams = workspace.results().bifurcations;
        if (!diagrams || !workspace.workbench().isCurrent(Need::Bifurcations))
            return;
        const SweepAxis axis =
            bifurcationAxis(*diagrams.model, diagrams.model->focus(workspace.options().focus));
        workspace.document().edit("the rule's parameter", [&](Scenario& scenario) {
            setNumber(scenario, axis.key, roundedToDigits(axis.at(nearestIndex(axis, place.x(), 1)), 6));
        });
    });
}

} // namespace halfspace
