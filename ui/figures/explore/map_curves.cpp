#include "ui/figures/explore/exploring.h"
#include "ui/figures/explore/map_parts.h"
#include "ui/figures/handles.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

/// Tints the stretches in which one rule is certified or shows no value, and marks where it turns unstable.
void addStretches(Figure& figure, const Results& results, size_t rule, MapValue shows) {
    static const MapGap certified{"Certified", {.ink = Ink::Green, .size = 0, .opacity = 0.1}};
    const Sweep& sweep = *results.map;
    const MapGrid grid(sweep);
    const Model& model = *results.map.model;
    const QString owner = model.rules.size() > 1 ? " (" + model.rules[rule].name + ")" : "";
    Plot& plot = figure.plots.front();
    const Span y = plot.y.range;
    std::map<QString, Mark> stretches;
    Points borders;
    std::optional<bool> wasUnstable;
    for (int column = 0; column < grid.columns(); ++column) {
        const size_t point = grid.point(column, 0);
        const SweepRun* run = sweep.run(point, rule);
        const MapGap* gap = gapAt(sweep, point, rule, shows);
        if (gap == nullptr && run->isGuaranteed)
            gap = &certified;
        if (gap != nullptr) {
            Mark& stretch = stretches[gap->name + (run != nullptr ? owner : "")];
            stretch.kind = Mark::Kind::Cells;
            stretch.style = gap->style.faded(std::min(gap->style.opacity, 0.25));
            stretch.cell = {grid.cell().x(), 1000 * y.length()};
            stretch.points << QPointF(grid.centre(column, 0).x(), y.at(0.5));
        }
        std::optional<bool> isUnstable;
        if (sweep.points[point] == Sweep::Point::Unstable ||
            (run != nullptr && (run->isUnstable() || run->status == Status::Ok)))
            isUnstable = run == nullptr || run->isUnstable();
        if (const double x = grid.placeAt({column - 0.5, 0}).x(); isUnstable && wasUnstable == !*isUnstable)
            borders << QPointF(x, y.from) << QPointF(x, y.to);
        wasUnstable = isUnstable;
    }
    for (const auto& [name, stretch] : stretches) {
        figure.legend.push_back({name, stretch.style, false, false, true});
        plot.still.insert(plot.still.begin(), stretch);
    }
    if (!borders.isEmpty()) {
        plot.still.push_back({Mark::Kind::Segments, borders, {.size = 0.7}});
        figure.legend.push_back({"Border of stability" + owner, {.size = 0.7}});
    }
}

} // namespace

Figure mapCurves(const Results& results, const View& view) {
    const Model& model = *results.map.model;
    const Sweep& sweep = *results.map;
    const MapGrid grid(sweep);
    Figure figure{
        {{"Map", grid.axis(model.scenario, 0), mapValueAxis(sweep, model.visibleRules(), view.mapValue)}},
        ruleLegend(model, true, false)};
    Plot& plot = figure.plots.front();
    plot.y.range = {plot.y.range.at(-0.06), plot.y.range.at(1.06)};
    if (view.mapValue == MapValue::Growth)
        plot.still.push_back({Mark::Kind::Horizontal, {{0, 0}}, guideStyle.with(Dash::Solid)});
    const size_t tinted = mapRule(model, sweep.axes, view);
    int lanes = 0;
    for (const size_t rule : model.visibleRules()) {
        Points curve;
        Points failures; // in a lane at the top, for the rules that have no tints
        for (int column = 0; column < grid.columns(); ++column) {
            const size_t point = grid.point(column, 0);
            if (gapAt(sweep, point, rule, view.mapValue) != nullptr) {
                curve << curveBreak;
                const SweepRun* run = sweep.run(point, rule);
                if (run != nullptr && (run->isUnstable() || run->status != Status::Ok) && rule != tinted &&
                    column % (1 + grid.columns() / 50) == 0)
                    failures << QPointF(grid.centre(column, 0).x(), plot.y.range.at(0.985 - 0.025 * lanes));
                continue;
            }
            const double value = mapValueOf(*sweep.run(point, rule), view.mapValue);
            curve << QPointF(grid.centre(column, 0).x(),
                             plot.y.scale == Axis::Scale::Log ? std::log10(value) : value);
        }
        Points lone; // a curve does not show these
        for (qsizetype i = 0; i < curve.size(); ++i) {
            if (std::isnan(curve.value(i - 1, curveBreak).x()) &&
                std::isnan(curve.value(i + 1, curveBreak).x()))
                lone << curve[i];
        }
        plot.still.push_back({Mark::Kind::Curve, curve, model.style(rule), model.rules[rule].name});
        plot.still.push_back({Mark::Kind::Dots, lone, model.style(rule).sized(0.7)});
        if (!failures.isEmpty()) {
            ++lanes;
            plot.still.push_back(
                {Mark::Kind::Dots, failures, model.style(rule).with(Marker::Cross).sized(0.8)});
        }
    }
    if (lanes > 0)
        figure.legend.push_back(
            {"Grows or stops", {.ink = Ink::Muted, .marker = Marker::Cross}, false, true});
    addStretches(figure, results, tinted, view.mapValue);
    if (const auto now = presentValue(model.scenario, *model.loop, sweep.axes.front().key)) {
        plot.still.push_back({Mark::Kind::Vertical, {{*now, 0}}, guideStyle, "Present value", "now"});
        const Span height = plot.y.range;
        plot.handles.push_back(
            mapHandle(results.map, {*now, height.at(0.5)}, {{*now, height.from}, {*now, height.to}}));
    }
    return figure;
}

} // namespace halfspace
