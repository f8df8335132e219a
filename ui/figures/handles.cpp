#include "ui/figures/handles.h"

#include "core/base/input_error.h"
#include "core/model/pole_placement.h"
#include "core/model/stability.h"
#include "core/reports/pole_groups.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/results/exploring.h"

#include <algorithm>

namespace halfspace {

namespace {

using PoleList = std::vector<std::complex<double>>;

constexpr Index mostPolesDragged = 12;

void eraseNearest(PoleList& poles, std::complex<double> place) {
    if (!poles.empty())
        poles.erase(std::ranges::min_element(poles, {}, [&](auto pole) { return std::abs(pole - place); }));
}

/// A pair that comes within `snap` of the real axis becomes a double pole. A real pole that leaves the axis
/// takes the nearest real one along, as its conjugate.
Poles withPoleMoved(PoleList poles, std::complex<double> pole, QPointF to, double snap) {
    eraseNearest(poles, pole);
    PoleList reals = poles;
    std::erase_if(reals, [](auto other) { return other.imag() != 0; });
    const bool isLifted = std::abs(to.y()) > snap;
    if (pole.imag() != 0 || (isLifted && !reals.empty())) {
        const auto distance = [&](auto other) { return std::abs(other - pole); };
        eraseNearest(poles, pole.imag() != 0 ? std::conj(pole) : std::ranges::min(reals, {}, distance));
        poles.emplace_back(to.x(), isLifted ? to.y() : 0);
        poles.emplace_back(to.x(), isLifted ? -to.y() : 0);
    } else {
        poles.emplace_back(to.x());
    }
    return Poles::Map(poles.data(), std::ssize(poles));
}

} // namespace

Vector jointState(const Scenario& scenario, Vector state) {
    state.conservativeResizeLike(Vector::Zero(layoutOf(scenario).size()));
    return state;
}

Vector shortState(const Scenario& scenario, const Vector& joint) {
    const StateLayout layout = layoutOf(scenario);
    return joint.tail(layout.controller).isZero(0) ? Vector(joint.head(layout.plants())) : joint;
}

Handle parameterHandle(const Model& model, size_t rule, QPointF at, Points outline,
                       std::function<double(QPointF)> valueAt) {
    const Parameter& parameter = kindOf(model.rules[rule].rule).mainParameter();
    return {.name = qt(parameter.symbol),
            .hint = "Drag to set " + qt(parameter.symbol),
            .at = at,
            .ink = model.style(rule).ink,
            .move =
                [rule, key = parameter.key, valueAt = std::move(valueAt)](Scenario& scenario, QPointF to) {
                    const double value = valueAt(to);
                    scenario.rules.at(rule).values[key] = value > 0 ? roundedToDigits(value, 3) : 0;
                },
            .outline = std::move(outline)};
}

Handle kickHandle(QPointF at, Ink ink, double time, std::function<Vector(QPointF)> jumpTo) {
    const auto kick = [time, jumpTo = std::move(jumpTo)](Scenario& scenario, QPointF to) {
        // Rounded down, so that the instant in view has the kick behind it.
        const double nearest = roundedToDigits(time, 6);
        const double when = nearest <= time ? nearest : roundedToDigits((1 - 1e-5) * time, 6);
        std::vector<Kick>& kicks = scenario.run.kicks;
        if (kicks.empty() || kicks.back().time != when)
            kicks.push_back({when, {}});
        Vector& by = kicks.back().by;
        const Vector sum = jointState(scenario, by) + jointState(scenario, jumpTo(to));
        by = shortState(scenario, sum.unaryExpr([](double entry) { return roundedToDigits(entry, 4); }));
    };
    return {"kick", "Drag to kick", at, ink, kick};
}

Handle mapHandle(const Stage<Sweep>& map, QPointF at, Points outline) {
    const auto move = [map](Scenario& scenario, QPointF to) {
        std::vector<double> values;
        size_t point = 0;
        for (const SweepAxis& axis : map->axes) {
            const size_t index = nearestIndex(axis, values.empty() ? to.x() : to.y(), map->stride);
            values.push_back(axis.at(index));
            point = point * axis.points + index;
        }
        if (map->points[point] != Sweep::Point::Valid)
            throw InputError(
                map->points[point] == Sweep::Point::Unstable
                    ? "A − BK is not stable there, so no rule can be run. The loop stays where it is."
                    : "The scenario is not valid there. The loop stays where it is.");
        moveToMapPoint(scenario, *map.model->loop, map->axes, values);
    };
    return {"the move on the map", "Drag to move the loop", at, Ink::Vermillion, move, std::move(outline)};
}

std::vector<Handle> poleHandles(const Plant& plant, const Poles& closed, double height) {
    if (closed.size() > mostPolesDragged)
        return {};
    PoleList movable;
    for (const auto& [place, count] : groupedPoles(closed)) {
        const bool isReal = std::abs(place.imag()) < 1e-9 * std::abs(place);
        if (isReal || place.imag() >= 0)
            movable.insert(movable.end(), static_cast<size_t>(count), isReal ? place.real() : place);
        if (!isReal && place.imag() > 0)
            movable.insert(movable.end(), static_cast<size_t>(count), std::conj(place));
    }
    for (const std::complex<double> mode : controllablePart(plant).fixedModes)
        eraseNearest(movable, mode);
    std::vector<Handle> handles;
    for (const std::complex<double> pole : movable) {
        // Placed from the present loop, the poles that stay cost no gain. So with several inputs too, a small
        // move changes K a little.
        const auto place = [movable, pole, height](Scenario& scenario, QPointF to) {
            const Plant present{scenario.plant.A - scenario.plant.B * scenario.K, scenario.plant.B};
            const Matrix gain =
                scenario.K + placePoles(present, withPoleMoved(movable, pole, to, height / 80));
            scenario.K = gain.unaryExpr([](double entry) { return roundedToDigits(entry, 10); });
        };
        handles.push_back({"moving a pole", "Drag to set K", {pole.real(), pole.imag()}, Ink::Blue, place});
    }
    return handles;
}

} // namespace halfspace
