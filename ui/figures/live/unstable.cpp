#include "core/reports/judgement.h"
#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/live/response.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/state_plane.h"
#include "ui/results/split_agents.h"

#include <numbers>

namespace halfspace {

namespace {

constexpr Style unstableStyle{.ink = Ink::Vermillion, .size = 1.2};
constexpr const char* unstableName = "Continuous feedback";

QPointF unstablePlace(const UnstableLoop& loop, const View& view, Index sample) {
    const auto x = loop.states.col(sample);
    const auto [first, second] = pairOf(view, x.size());
    return {x[first], x.size() == 1 ? loop.closedLoop(0, 0) * x[0] : x[second]};
}

double log10Size(const UnstableLoop& loop, Index sample) {
    return std::log10(sizeAtSample(loop, sample));
}

std::vector<LegendEntry> unstableLegend(const UnstableLoop& loop) {
    if (loop.scenario.agents.exist())
        return {{splitAgentsCaption, unstableStyle}};
    const Plant& plant = loop.scenario.plant;
    const ControllerSettings& controller = loop.scenario.controller;
    const QString feedback = controller.isDynamic()   ? "continuous feedback of y"
                             : controller.law.empty() ? "u = −Kx"
                                                      : "the linearised law";
    const QString text =
        plant.hasFormulas()
            ? (plant.dynamics.givesA && plant.dynamics.givesB ? "The linearisation" : "Your A and B") +
                  (", not the formulas, under " + feedback)
        : controller.form() == ControllerSettings::Form::Gain
            ? feedback + " at every instant, from x₀ alone"
            : "Under " + feedback + ", with no limit or disturbance";
    return {{text, unstableStyle}};
}

} // namespace

Figure unstablePortrait(const UnstableLoop& loop, const View& view) {
    if (loop.scenario.agents.exist())
        return splitAgentsFigure(loop, view);
    Points path;
    Points framed; // the first turns, and the way out
    const bool startsAtRest = loop.states.col(0).isZero(0);
    const double largest = startsAtRest ? log10Size(loop, loop.states.cols() - 1) : log10Size(loop, 0) + 1;
    for (Index i = 0; i < loop.states.cols(); ++i) {
        path << unstablePlace(loop, view, i);
        if (framed.size() == i && log10Size(loop, i) <= largest)
            framed << path.back();
    }
    const Ranges ranges = view.zoom.contains(0) ? view.zoom.at(0) : rangesAround(framed);
    Plot plot = flowPlot(loop.scenario, loop.closedLoop, pairOf(view, loop.states.rows()), ranges);
    plot.still.push_back({Mark::Kind::Curve, path, unstableStyle, unstableName});
    plot.still.push_back({Mark::Kind::Dots, {path.front()}, {.marker = Marker::Ring, .size = 2}, "x₀", "x₀"});
    return {{plot}, unstableLegend(loop)};
}

Figure unstableGrowth(const UnstableLoop& loop, const View& view) {
    const Span window = view.window.value_or(loop.span);
    Plot plot{"Size of the state",
              {"Time (s)", window, Axis::Scale::Time, 0, timeUnitFor(loop.span.to)},
              {loop.scenario.agents.exist() ? "‖ξ‖" : "‖x‖", {}, Axis::Scale::Log}};
    Points sizes;
    for (Index i = loop.sampleAt(window.from); i <= loop.sampleAt(window.to); ++i)
        sizes << QPointF(loop.timeOf(i), log10Size(loop, i));
    plot.still.push_back({Mark::Kind::Curve, sizes, unstableStyle, unstableName});
    fitY(plot);
    plot.y.range.to = plot.y.range.at(1.1);
    const std::complex<double> pole = loop.closedPoles[0];
    const bool grows =
        pole.real() > (loop.scenario.agents.exist() ? 1e-4 : 1e-9) * loop.closedPoles.cwiseAbs().maxCoeff();
    // The true plant may settle elsewhere, as a fallen pendulum does.
    const QString what = loop.scenario.plant.hasFormulas() ? "Unstable" : "Runs away";
    plot.still.push_back(cornerNote(grows ? what + ": the worst mode doubles every " +
                                                shownTime(std::numbers::ln2 / pole.real(), 3)
                                          : "The worst mode does not decay"));
    return {{plot}, unstableLegend(loop)};
}

Figure unstableResponse(const UnstableLoop& loop, const View& view) {
    const Span window = view.window.value_or(loop.span);
    const Matrix c = loop.scenario.plant.outputMatrix();
    Figure figure{
        outputPlots(loop.scenario, {"Time (s)", window, Axis::Scale::Time, 0, timeUnitFor(loop.span.to)}),
        unstableLegend(loop), 1, true};
    for (Index output = 0; output < std::ssize(figure.plots); ++output) {
        Points curve;
        for (Index i = loop.sampleAt(window.from); i <= loop.sampleAt(window.to); ++i)
            curve << QPointF(loop.timeOf(i), c.row(output).dot(loop.states.col(i).head(c.cols())));
        Plot& plot = figure.plots[static_cast<size_t>(output)];
        plot.still.push_back({Mark::Kind::Curve, curve, unstableStyle, unstableName});
        fitY(plot);
    }
    return figure;
}

Figure unstablePoleMap(const UnstableLoop& loop, const View& /*view*/) {
    return draggablePoleMap(loop.scenario, loop.openPoles, loop.closedPoles);
}

Figure unstableLive(const UnstableLoop& loop, const View& view) {
    return combined({unstableGrowth(loop, view), unstablePortrait(loop, view.ofPlot(1))}, 2);
}

void animateUnstable(Figure& figure, const UnstableLoop& loop, const View& view) {
    if (!view.time)
        return;
    const Index sample = loop.sampleAt(*view.time);
    for (Plot& plot : figure.plots) {
        if (loop.scenario.agents.exist() && plot.y.scale != Axis::Scale::Log) {
            animateSplitAgents(plot, loop, view);
            continue;
        }
        if (plot.x.scale == Axis::Scale::Time && plot.y.scale != Axis::Scale::Log)
            continue;
        const QPointF now = plot.x.scale == Axis::Scale::Time ? QPointF(*view.time, log10Size(loop, sample))
                                                              : unstablePlace(loop, view, sample);
        plot.moving.push_back({Mark::Kind::Dots, {now}, unstableStyle.sized(1.7)});
    }
}

} // namespace halfspace
