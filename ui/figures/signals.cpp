#include "core/model/wording.h"
#include "core/text/table.h"
#include "ui/figures/allowed_errors.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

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
Points relativeMargin(const Trace& trace, const Trigger& trigger, const Run& run) {
    LoopState state;
    return signalOf(trace, [&](size_t i) {
        trace.load(i, state);
        if (trigger.period) {
            const double time = trace.time[i];
            return 1 -
                   (time - lastTransmission(run, state.x == state.held ? time : std::nextafter(time, 0.0))) /
                       *trigger.period;
        }
        if (state.x.isZero(0))
            return std::numeric_limits<double>::quiet_NaN();
        const double atZeroError =
            std::abs(state.x.dot(trigger.state * state.x)) * (trigger.gain > 0 ? trigger.gain : 1);
        return state.margin(trigger) / (atZeroError > 0 ? atZeroError : state.x.squaredNorm());
    });
}

} // namespace

Figure signalsFigure(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const Loop& loop = *model.loop;
    const Span window = windowOf(results, view);
    const size_t focus = model.focus(view.focus);
    const auto trace = results.live->trace(focus, window);
    const Axis time = timeAxis(results, view);
    Plot states{"Signals", time, {"State"}};
    Plot norm{"", time, {"‖x‖", {}, Axis::Scale::Log}};
    Plot input{"", time, {"Held input"}};
    Plot margin{"", time, {"Margin"}};

    // Of many states, the phase portrait's two.
    for (Index i = 0; i < (loop.states() > mostSignals ? 2 : loop.states()); ++i) {
        const Index state = loop.states() > mostSignals ? pairOf(view, loop.states())[i] : i;
        const Points points = signalOf(
            *trace, [&](size_t k) { return timesPowerOfTwo(trace->x(k)[state], trace->exponent[k]); });
        states.still.push_back(
            component(points, model.style(focus), i, qt(stateName(model.scenario, state))));
    }
    for (Index i = 0; i < std::min(loop.inputs(), mostSignals); ++i) {
        const Points points = signalOf(*trace, [&](size_t k) {
            return timesPowerOfTwo(-loop.K.row(i).dot(trace->heldAt(k)), trace->exponent[k]);
        });
        input.still.push_back(
            component(points, model.style(focus), i, loop.inputs() == 1 ? "u" : "u" + qt(subscript(i + 1))));
    }
    for (const size_t rule : model.visibleRules()) {
        const auto own = results.live->trace(rule, window);
        const Points points = signalOf(*own, [&](size_t k) {
            return std::log10(own->x(k).norm()) + static_cast<double>(own->exponent[k]) * std::log10(2.0);
        });
        norm.still.push_back({Mark::Kind::Curve, points, model.style(rule), model.rules[rule].name});
    }
    margin.still = {{Mark::Kind::Horizontal, {{0, 0}}, guideStyle},
                    {Mark::Kind::Curve,
                     hasOwnShape(model.rules[focus])
                         ? marginAlong(results, focus, *trace)
                         : relativeMargin(*trace, model.rules[focus].trigger, results.live->runs()[focus]),
                     model.style(focus), "Relative trigger margin"}};

    Figure figure{{states, norm, input, margin}, ruleLegend(model, true, false), 1, true};
    for (Plot& plot : figure.plots)
        fitY(plot);
    Span& margins = figure.plots.back().y.range;
    if (margins.to > mostMarginShown) // it has no bound where x passes zero
        margins = {-0.08 * mostMarginShown, mostMarginShown};
    return figure;
}

} // namespace halfspace
