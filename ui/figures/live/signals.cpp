#include "core/sim/signals.h"
#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/wording.h"
#include "ui/figures/builders.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/state_plane.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Index mostSignals = 6;
constexpr double mostMarginShown = 50;

template <class Value>
Points signalOf(const Trace& trace, Value value) {
    Points points;
    for (size_t i = 0; i < trace.time.size(); ++i)
        points << QPointF(trace.time[i], value(i));
    return points;
}

/// In the rule's colour; dashes and names tell the components apart.
Mark component(const Points& points, Style style, Index index, const QString& name) {
    const auto dash = static_cast<Dash>(index % 5);
    return {Mark::Kind::Curve, points, style.with(dash).faded(index < 5 ? 1 : 0.5), name, name};
}

/// The margin as a share of what it is with no error: 1 after an event of a static rule, 0 when it fires.
double ownMargin(const LoopState& state, double time, const Trigger& trigger, const Run& run) {
    if (trigger.period) {
        const bool isFresh = state.atSensor() == state.held;
        return 1 -
               (time - lastTransmission(run, isFresh ? time : std::nextafter(time, 0.0))) / *trigger.period;
    }
    const Vector& seen = state.atSensor();
    if (seen.isZero(0))
        return std::numeric_limits<double>::quiet_NaN();
    const double atZeroError =
        std::abs(seen.dot(trigger.state * seen)) * (trigger.gain > 0 ? trigger.gain : 1);
    return state.margin(trigger) / (atZeroError > 0 ? atZeroError : seen.squaredNorm());
}

/// The rule is silent while its own margin or the deadband's is positive.
Points relativeMargin(const Loop& loop, const Trace& trace, const Trigger& trigger, const Run& run) {
    LoopState state;
    return signalOf(trace, [&](size_t i) {
        trace.load(i, state);
        const double own = ownMargin(state, trace.time[i], trigger, run);
        if (trigger.deadband == 0)
            return own;
        const double size = errorSize(loop, trigger, state.atSensor() - state.held);
        return std::fmax(own, 1 - timesPowerOfTwo(size, state.exponent) / trigger.deadband);
    });
}

/// What the controller asks for, with a column for each sample. It is zero while a loss has zeroed the input.
Matrix demandAlong(const Loop& loop, const Trace& trace) {
    const Controller controller = controllerOf(loop);
    Matrix demand = Matrix::Zero(loop.inputs(), std::ssize(trace.time));
    LoopState state;
    Vector input;
    for (Index k = 0; k < demand.cols(); ++k) {
        trace.load(static_cast<size_t>(k), state);
        if (state.isInputZeroed)
            continue;
        controller.demandFor(state.atActuator(), state.exponent, input);
        if (controller.feedback.size() > 0)
            input += controller.feedback * state.x;
        demand.col(k) = state.unscaled(input);
        if (state.steadyInput.size() > 0)
            demand.col(k) += state.steadyInput;
    }
    return demand;
}

/// What the plant gets. Where a limit clips it, what the controller asks for is drawn faintly too.
void addInputs(Plot& plot, const Loop& loop, const Trace& trace, Style style) {
    const Vector& limits = loop.plant.inputLimit;
    const Matrix demand = demandAlong(loop, trace);
    for (Index i = 0; i < std::min(loop.inputs(), mostSignals); ++i) {
        const QString name = loop.inputs() == 1 ? "u" : "u" + qt(subscript(i + 1));
        const Points asked = signalOf(trace, [&](size_t k) { return demand(i, static_cast<Index>(k)); });
        Points applied = asked;
        if (limits.size() > 0) {
            const double limit = limits[limits.size() == 1 ? 0 : i];
            for (QPointF& point : applied)
                point.setY(std::clamp(point.y(), -limit, limit));
            if (applied != asked) {
                plot.still.push_back({Mark::Kind::Curve, asked, style.with(Dash::Solid).sized(0.6).faded(0.4),
                                      name + " before the limit"});
                for (const double level : {limit, -limit})
                    plot.still.push_back({Mark::Kind::Horizontal,
                                          {{0, level}},
                                          guideStyle,
                                          "Limit of " + name,
                                          level > 0 && i == 0 ? "limit" : ""});
            }
        }
        plot.still.push_back(component(applied, style, i, name));
    }
}

/// The entries of w that are not zero throughout.
Plot disturbancePlot(const Model& model, const Axis& time) {
    const RunSettings& settings = model.scenario.run;
    const Span span{std::max(0.0, time.range.from),
                    std::min(time.range.to, model.revealTime.value_or(settings.horizon))};
    std::vector<double> times;
    for (int i = 0; i <= 1000 && span.length() > 0; ++i)
        times.push_back(span.at(i / 1000.0));
    for (const Disturbance& disturbance : settings.disturbances) {
        for (const double edge : {disturbance.from, disturbance.until.value_or(0)}) {
            if (edge > span.from && edge < span.to)
                times.insert(times.end(), {edge * (1 - 1e-11), edge});
        }
    }
    std::sort(times.begin(), times.end());
    const Matrix values = disturbanceAt(*model.loop, settings, times);
    Plot plot{"", time, {"Disturbance"}};
    for (Index i = 0; i < values.rows() && std::ssize(plot.still) < mostSignals; ++i) {
        if (values.row(i).isZero(0))
            continue;
        Points points;
        for (size_t k = 0; k < times.size(); ++k)
            points << QPointF(times[k], values(i, static_cast<Index>(k)));
        plot.still.push_back(
            component(points, {Ink::Slate}, std::ssize(plot.still), "w" + qt(subscript(i + 1))));
    }
    return plot;
}

} // namespace

Plot inputPlot(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const Loop& loop = *model.loop;
    const size_t focus = model.focus(view.focus);
    Plot plot{"", timeAxis(results, view), {isInputHeld(loop) ? "Held input" : "Input"}};
    addInputs(plot, loop, *results.live->trace(focus, windowOf(results, view)), model.style(focus));
    fitY(plot);
    if (loop.plant.inputLimit.size() > 0) { // what is asked for may dwarf what is applied
        const double most = 3 * loop.plant.inputLimit.maxCoeff();
        plot.y.range = {std::max(plot.y.range.from, -most), std::min(plot.y.range.to, most)};
    }
    return plot;
}

Figure signalsFigure(const Results& results, const View& view) {
    if (showsNodes(results))
        return nodeSignalsFigure(results, view);
    const Model& model = *results.live.model;
    const Loop& loop = *model.loop;
    const Span window = windowOf(results, view);
    const size_t focus = model.focus(view.focus);
    const auto trace = results.live->trace(focus, window);
    const Axis time = timeAxis(results, view);
    Plot states{"Signals", time, {"State"}};
    Plot norm{"", time, {model.scenario.run.setpoints.empty() ? "‖x‖" : "‖x − xᵣ‖", {}, Axis::Scale::Log}};
    Plot margin{"", time, {"Margin"}};

    std::vector<LegendEntry> stateLegend;
    // Of many states, the phase portrait's two.
    for (Index i = 0; i < (loop.states() > mostSignals ? 2 : loop.states()); ++i) {
        const Index state = loop.states() > mostSignals ? pairOf(view, loop.states())[i] : i;
        const Points points = signalOf(*trace, [&](size_t k) { return trace->absoluteState(k)[state]; });
        const QString name =
            qt(withUnit(stateLabel(model.scenario, state), stateUnit(model.scenario, state)));
        Mark& curve = states.still.emplace_back(component(points, model.style(focus), i, name));
        if (loop.states() > 2 && loop.states() <= mostSignals) // in a tangle, a label could be another's
            stateLegend.push_back({std::exchange(curve.label, {}), curve.style});
        if (model.scenario.run.observer.exists())
            states.still.push_back({Mark::Kind::Curve,
                                    signalOf(*trace,
                                             [&](size_t k) {
                                                 return points[static_cast<qsizetype>(k)].y() +
                                                        timesPowerOfTwo(trace->atSensor(k)[state] -
                                                                            trace->x(k)[state],
                                                                        trace->exponent[k]);
                                             }),
                                    estimateStyle, "Estimate of " + name});
    }
    for (const size_t rule : model.visibleRules()) {
        const auto own = results.live->trace(rule, window);
        const Points points = signalOf(*own, [&](size_t k) {
            return std::log10(own->x(k).norm()) + static_cast<double>(own->exponent[k]) * std::log10(2.0);
        });
        norm.still.push_back({Mark::Kind::Curve, points, model.style(rule), model.rules[rule].name});
    }
    margin.still = {
        {Mark::Kind::Horizontal, {{0, 0}}, guideStyle},
        {Mark::Kind::Curve,
         hasOwnShape(model.rules[focus])
             ? marginAlong(results, focus, *trace)
             : relativeMargin(loop, *trace, model.rules[focus].trigger, results.live->runs()[focus]),
         model.style(focus), "Relative trigger margin"}};

    Figure figure{{states, norm, margin}, ruleLegend(model, true, false), 1, true};
    figure.legend.insert(figure.legend.end(), stateLegend.begin(), stateLegend.end());
    if (model.scenario.run.observer.exists())
        figure.legend.push_back({"Estimate x̂", estimateStyle});
    if (std::ranges::any_of(model.scenario.run.disturbances,
                            [](const Disturbance& w) { return !w.by.isZero(0); }))
        figure.plots.insert(figure.plots.end() - 1, disturbancePlot(model, time));
    for (Plot& plot : figure.plots)
        fitY(plot);
    figure.plots.insert(figure.plots.begin() + 2, inputPlot(results, view));
    Span& margins = figure.plots.back().y.range;
    if (margins.to > mostMarginShown) // it has no bound where x passes zero
        margins = {-0.08 * mostMarginShown, mostMarginShown};
    if (margins.from < -0.2 * mostMarginShown) // nor while a minimum inter-event time holds the rule back
        margins.from = -0.2 * mostMarginShown;
    return figure;
}

} // namespace halfspace
