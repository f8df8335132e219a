#include "ui/pages/state_dragging.h"

#include "core/words/round_numbers.h"
#include "ui/figures/state_plane.h"

#include <algorithm>

namespace halfspace {

namespace {

/// The vector with the plot's two coordinates set, to as many digits as a pixel is worth.
Vector withPlotted(Vector vector, QPointF point, const Frame& frame, const View& view) {
    const auto pair = pairOf(view, vector.size());
    const auto rounded = [](double value, const Axis& axis) {
        const double step = std::pow(10.0, std::floor(std::log10(axis.range.length() / 200)));
        return roundedToDigits(std::round(value / step) * step, 12) *
                   std::pow(10.0, static_cast<double>(axis.decade)) +
               0.0;
    };
    vector[pair[1]] = rounded(point.y(), frame.y);
    vector[pair[0]] = rounded(point.x(), frame.x); // last, since with one state both are the same entry
    return vector;
}

/// Keeps the phase portrait's axes as they are until the returned function is called.
std::function<void()> freezeAxes(Workspace& workspace, const Frame& frame) {
    if (workspace.viewOf("phase").zoom.contains(0))
        return [] {};
    workspace.setZoom("phase", 0, Ranges{frame.x.range, frame.y.range});
    return [&workspace] { workspace.setZoom("phase", 0, {}); };
}

bool isShownAsItStands(Workspace& workspace) {
    const Stage<Playback>& live = workspace.results().live;
    return live && !workspace.results().unstable &&
           live.model->loop->states() == workspace.scenario().plant.states();
}

} // namespace

FigureInput::Drag dragInitialState(Workspace& workspace, const Frame& frame, QPointF place) {
    if (!isShownAsItStands(workspace))
        return {};
    const Model& model = *workspace.results().live.model;
    const QPointF start = StatePlane(model, workspace.options(), frame.x.decade).place(model.scenario.run.x0);
    if (!(lengthOf(frame.toPage(start) - place) < 14))
        return {};
    return [&workspace, frame, grip = start - frame.toData(place), thaw = freezeAxes(workspace, frame),
            gesture = Gesture(), moved = false](QPointF point, bool finished) mutable {
        moved |= !finished;
        if (moved)
            workspace.document().edit(
                "moving x₀",
                [&](Scenario& s) {
                    s.run.x0 = withPlotted(s.run.x0, point + grip, frame, workspace.options());
                },
                gesture);
        if (finished)
            thaw();
    };
}

FigureInput::Drag dragKick(Workspace& workspace, const Frame& frame) {
    if (!isShownAsItStands(workspace))
        return {};
    const Stage<Playback>& live = workspace.results().live;
    const double time = roundedToDigits(workspace.clock().time(), 6);
    const Vector state = live->replay(live.model->focus(workspace.options().focus)).at(time).trueState();
    const size_t index = workspace.scenario().run.kicks.size();
    workspace.clock().setHeld(true);
    workspace.clock().seek(time);
    return [&workspace, frame, time, state, index, thaw = freezeAxes(workspace, frame),
            gesture = Gesture()](QPointF point, bool finished) {
        const Vector by = withPlotted(state, point, frame, workspace.options()) - state;
        const auto kick = [&](Scenario& scenario) {
            if (by.allFinite() && by.size() == scenario.plant.states() &&
                index <= scenario.run.kicks.size()) {
                scenario.run.kicks.resize(index);
                scenario.run.kicks.push_back(
                    {time, by.unaryExpr([](double entry) { return roundedToDigits(entry, 4); })});
            }
        };
        workspace.document().edit("kick", kick, gesture);
        if (finished) {
            thaw();
            workspace.clock().setHeld(false);
        }
    };
}

void kickNow(Workspace& workspace) {
    if (!isShownAsItStands(workspace)) {
        emit workspace.noticed({"No rule is running, so there is nothing to kick."});
        return;
    }
    const double time = roundedToDigits(workspace.clock().time(), 6);
    workspace.clock().seek(time);
    workspace.document().edit("kick", [&](Scenario& scenario) {
        const Vector& x0 = scenario.run.x0;
        scenario.run.kicks.push_back({time, x0.isZero(0) ? Vector(Vector::Ones(x0.size())) : Vector(x0 / 2)});
    });
}

void togglePacket(Workspace& workspace, std::int64_t number) {
    const Stage<Playback>& live = workspace.results().live;
    const std::vector<std::int64_t>& dropped = workspace.scenario().run.network.drop;
    const bool isListed = std::ranges::count(dropped, number) > 0;
    const auto index = static_cast<size_t>(number - 1);
    const auto losesIt = [&](const Run& run) {
        return index < run.packets.size() && run.packets[index].fate == Packet::Fate::Lost;
    };
    if (!isListed && live && live.model->scenario.run == workspace.scenario().run &&
        std::ranges::any_of(live->runs(), losesIt)) {
        emit workspace.noticed({QString("Packet %1 is lost by chance, so a click cannot bring it back. A "
                                        "lower loss or another seed may.")
                                    .arg(number)});
        return;
    }
    workspace.document().edit(
        QString(isListed ? "bringing back packet %1" : "losing packet %1").arg(number),
        [&](Scenario& scenario) {
            std::vector<std::int64_t>& drop = scenario.run.network.drop;
            if (std::erase(drop, number) == 0)
                drop.insert(std::ranges::find_if(drop, [&](std::int64_t other) { return other > number; }),
                            number);
        });
}

} // namespace halfspace
