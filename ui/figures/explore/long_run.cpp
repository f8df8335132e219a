#include "core/sim/non_idealities.h"
#include "core/text/table.h"
#include "ui/figures/explore/exploring.h"
#include "ui/figures/explore/map_parts.h"
#include "ui/figures/marks.h"
#include "ui/results/exploring.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {

namespace {

constexpr double degreesPerRadian = 180 / std::numbers::pi;
constexpr Style cobwebStyle{.size = 0.6};

/// Up or down to the map, and across to the diagonal, for each of the directions in turn.
Points cobwebThrough(const std::vector<double>& angles) {
    Points web;
    for (size_t k = 0; k < angles.size(); ++k) {
        if (k > 0)
            web << QPointF(angles[k - 1], angles[k]);
        web << QPointF(angles[k], angles[k]);
    }
    return web;
}

/// What the drawn map leaves out, so that the cobweb may stray from it.
QString angleMapCaveat(const Model& model, size_t rule) {
    const RuleModel& own = model.rules[rule];
    if (!nonIdealitiesOf(model.scenario.plant, model.scenario.run).empty() || own.rule.deadband > 0 ||
        model.loop->law)
        return ", ideal loop";
    if (own.trigger.memory == Trigger::Memory::Integrating)
        return ", from η = 0";
    return own.trigger.when.empty() ? "" : ", from ‖x‖ = 1 at t = 0";
}

} // namespace

std::string whyNoAngleMap(const Scenario& scenario) {
    if (scenario.agents.exist() || scenario.nodes.size() > 1)
        return "The map of directions needs one node, whose event samples the whole state.";
    if (layoutOf(scenario).size() == 2)
        return {};
    return QString("The angle map is for loops of two states; this one has %1. The bifurcation figure is "
                   "for any.")
        .arg(layoutOf(scenario).size())
        .toStdString();
}

Figure angleMapFigure(const Results& results, const View& view) {
    const Model& model = *results.angleMaps.model;
    const size_t rule = model.focus(view.focus);
    const AngleMap& map = (*results.angleMaps)[rule];
    Figure figure{{{"Angle map", {"Angle at an event (°)", {0, 180}}, {"At the next (°)", {0, 180}}}}};
    Plot& plot = figure.plots.front();
    if (map.angles.empty()) {
        plot.still.push_back(
            cornerNote(model.loop->hasSeveralNodes() ? "For one node only" : "For two states only"));
        return figure;
    }
    Points curve;
    for (size_t i = 0; i < map.angles.size(); ++i) {
        if (i > 0 && !(std::abs(map.next[i] - map.next[i - 1]) * degreesPerRadian < 20)) // it jumps or wraps
            curve << curveBreak;
        if (!std::isnan(map.next[i]))
            curve << degreesPerRadian * QPointF(map.angles[i], map.next[i]);
    }
    const Style style = model.style(rule).with(Dash::Solid).sized(1.2);
    plot.still = {{Mark::Kind::Curve, {{0, 0}, {180, 180}}, guideStyle},
                  {Mark::Kind::Curve, curve, style, model.rules[rule].name}};
    figure.legend = {{model.caption(rule) + angleMapCaveat(model, rule), style}, {"This run", cobwebStyle}};
    return figure;
}

void animateAngleMap(Figure& figure, const Results& results, const View& view) {
    constexpr size_t mostSteps = 60;
    constexpr size_t freshSteps = 4;
    const Model& model = *results.live.model;
    if (model.loop->states() != 2 || results.angleMaps->front().angles.empty())
        return;
    const size_t rule = model.focus(view.focus);
    const Run& run = results.live->runs()[rule];
    const auto timeOf = [&run](size_t event) { return event == 0 ? 0 : run.eventTimes[event - 1]; };
    const auto angleAt = [&](size_t event) {
        return degreesPerRadian * directionOf(results.live->replay(rule).at(timeOf(event)).held);
    };
    const size_t last = view.time ? run.eventsUpTo(*view.time) : std::min(mostSteps, run.eventTimes.size());
    std::vector<double> angles;
    for (size_t event = last - std::min(last, mostSteps); event <= last; ++event)
        angles.push_back(angleAt(event));
    Points web = cobwebThrough(angles);
    if (view.time && last < run.eventTimes.size()) { // on its way to the next event
        const double share = (*view.time - timeOf(last)) / (timeOf(last + 1) - timeOf(last));
        const double next = angleAt(last + 1);
        web << QPointF(angles.back(), std::lerp(angles.back(), next, std::min(1.0, 2 * share)));
        if (share > 0.5)
            web << QPointF(std::lerp(angles.back(), next, 2 * share - 1), next);
    }
    std::vector<Mark>& moving = figure.plots.front().moving;
    moving.push_back({Mark::Kind::Curve, web, cobwebStyle.faded(view.time ? 0.3 : 0.7), "Cobweb"});
    if (view.time) {
        moving.push_back({Mark::Kind::Curve, web.last(std::min<qsizetype>(web.size(), 2 * freshSteps)),
                          cobwebStyle.sized(0.8)});
        moving.push_back({Mark::Kind::Dots, {web.back()}, {.size = 1.2}});
    }
}

Figure bifurcationFigure(const Results& results, const View& view) {
    const Model& model = *results.bifurcations.model;
    const size_t rule = model.focus(view.focus);
    const std::vector<LateIntervals>& columns = (*results.bifurcations)[rule].columns;
    const auto [least, most] = std::minmax(columns.front().value, columns.back().value);
    const double step = (most - least) / static_cast<double>(columns.size() - 1);
    Figure figure{
        {{"Bifurcation diagram",
          numberAxis(model.scenario, mainParameterKey(model.scenario, rule), {least - step, most + step}),
          {"Interval (s)"}}}};
    Mark settled{Mark::Kind::Dots, {}, {.ink = model.style(rule).ink, .size = 0.3}, "Long-run intervals"};
    Mark runaway{Mark::Kind::Dots, {}, {.ink = Ink::Muted, .size = 0.3, .opacity = 0.6}, "Runs away"};
    Mark zeno{
        .kind = Mark::Kind::Cells, .points = {}, .style = {.ink = Ink::Purple, .size = 0, .opacity = 0.25}};
    Extent extent;
    extent.add(0);
    for (const LateIntervals& column : columns) {
        for (const double interval : column.intervals)
            (column.runsAway ? runaway : settled).points << QPointF(column.value, interval);
        if (column.isZeno)
            zeno.points << QPointF(column.value, 0);
    }
    extent.addY(settled.points.isEmpty() ? runaway.points : settled.points);
    Plot& plot = figure.plots.front();
    plot.y.range = {0, extent.padded(0.12).to};
    plot.y.shownIn = timeUnitFor(0.95 * plot.y.range.to);
    zeno.cell = {step, 1000 * plot.y.range.to};
    plot.still = {
        zeno,
        runaway,
        settled,
        {Mark::Kind::Vertical, {{mainValue(model.rules[rule].rule), 0}}, guideStyle, "Present value", "now"}};
    if (settled.points.isEmpty() && runaway.points.isEmpty() && zeno.points.isEmpty())
        plot.still.push_back(cornerNote("The events cease, or are too few to tell"));
    figure.legend.push_back({model.rules[rule].name, settled.style.sized(0.7), false, true});
    if (!runaway.points.isEmpty())
        figure.legend.push_back({runaway.name, runaway.style.sized(0.7), false, true});
    if (!zeno.points.isEmpty())
        figure.legend.push_back({"Zeno behaviour", zeno.style, false, false, true});
    return figure;
}

} // namespace halfspace
