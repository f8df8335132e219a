#include "ui/results/exploring.h"

#include "core/base/input_error.h"
#include "core/base/parallel.h"
#include "core/files/scenario_numbers.h"
#include "core/sweep/suggestions.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

Scenario apartFromMapPoint(const Model& model) {
    Scenario scenario = model.scenario;
    try {
        const SweepAxes axes = axesOf(scenario, *model.loop);
        scenario.sweep = axisTexts(axes);
        for (const SweepAxis& axis : axes)
            setNumber(scenario, axis.key, axis.first);
    } catch (const InputError&) { // the map's own computation says what is wrong
    }
    return scenario;
}

size_t nearestIndex(const SweepAxis& axis, double value, size_t stride) {
    const double share = axis.last != axis.first ? (value - axis.first) / (axis.last - axis.first) : 0;
    const auto steps = static_cast<double>(axis.points - 1) / static_cast<double>(stride);
    return stride * static_cast<size_t>(std::clamp(std::round(share * steps), 0.0, std::floor(steps)));
}

void moveToMapPoint(Scenario& scenario, const Loop& loop, const SweepAxes& axes,
                    const std::vector<double>& values) {
    for (size_t axis = 0; axis < axes.size(); ++axis)
        setNumber(scenario, axes[axis].key, values[axis]);
    const bool movesLoop =
        std::any_of(axes.begin(), axes.end(), [](const SweepAxis& axis) { return axis.changesLoop(); });
    if (scenario.sweep.empty() && (movesLoop || axesOf(scenario, loop) != axes)) // the default would follow
        scenario.sweep = axisTexts(axes);
}

SweepAxis bifurcationAxis(const Model& model, size_t rule) {
    const Scenario& scenario = model.scenario;
    const size_t points = model.loop->states() > 10 ? 50 : 200;
    const std::string key = mainParameterKey(scenario, rule);
    try {
        for (const SweepAxis& axis :
             scenario.sweep.empty() ? SweepAxes() : readAxes(scenario, scenario.sweep)) {
            if (axis.key == key && axis.first != axis.last)
                return {key, axis.first, axis.last,
                        scenario.sweep.size() == 1 ? std::clamp<size_t>(axis.points, 2, 2000) : points};
        }
    } catch (const InputError&) { // as above
    }
    if (const std::vector<double>& grid = scenario.rules[rule].grid; !grid.empty())
        return {key, grid[0], grid[1], points};
    const double reach = model.rules[rule].reach;
    return {key, reach / static_cast<double>(points), reach, points};
}

std::vector<AngleMap> angleMapsOf(const Model& model, int threads, const Job* job) {
    std::vector<AngleMap> maps(model.rules.size());
    parallelFor(maps.size(), threads, [&](size_t rule, int /*thread*/) {
        maps[rule] = angleMap(*model.loop, model.rules[rule].rule, model.scenario.run, job);
    });
    return maps;
}

std::vector<Bifurcation> bifurcationsOf(const Model& model, int threads, Job* job) {
    std::vector<std::vector<double>> values(model.rules.size());
    for (size_t rule = 0; rule < values.size(); ++rule) {
        values[rule] = bifurcationAxis(model, rule).values();
        if (job != nullptr)
            job->expect(std::ssize(values[rule]));
    }
    std::vector<Bifurcation> diagrams(values.size());
    for (size_t rule = 0; rule < values.size(); ++rule)
        diagrams[rule] = bifurcation(*model.loop, model.scenario.rules[rule], model.scenario.run,
                                     values[rule], threads, job);
    return diagrams;
}

} // namespace halfspace
