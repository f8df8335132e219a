#include "ui/figures/live/response.h"

#include "core/scenario/names.h"
#include "core/sim/steady_state.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Index mostOutputsShown = 3;
constexpr size_t mostSetpointHandles = 24;

/// With the state's name, if the output is just one state.
QString outputTitle(const Scenario& scenario, Index output) {
    const Matrix row = scenario.plant.outputMatrix().row(output);
    const std::string symbol =
        std::string("y").append(scenario.plant.outputs() > 1 ? subscript(output + 1) : "");
    for (Index state = 0; state < row.size(); ++state) {
        if (row(state) == 1 && row.cwiseAbs().sum() == 1)
            return qt(withUnit(symbol + " = " + stateLabel(scenario, state), stateUnit(scenario, state)));
    }
    return qt("Output " + symbol);
}

Points setpointSteps(const Scenario& scenario, Index output) {
    std::vector<Setpoint> setpoints = scenario.run.setpoints;
    std::ranges::stable_sort(setpoints, {}, &Setpoint::time);
    Points steps{{0, 0}};
    for (const Setpoint& setpoint : setpoints) {
        if (setpoint.time < scenario.run.horizon)
            steps << QPointF(setpoint.time, steps.back().y())
                  << QPointF(setpoint.time, setpoint.value[output]);
    }
    return steps << QPointF(scenario.run.horizon, steps.back().y());
}

/// C·vector, for x or a sample of it in that state. Of agents, it is the first one's.
double outputOf(const Matrix& c, Index output, const LoopState& state, const Vector& vector) {
    double value = 0;
    for (Index i = 0; i < c.cols(); ++i) {
        const Vector& origin = state.anchor.size() > 0 ? state.anchor : state.steadyState;
        value +=
            c(output, i) * (timesPowerOfTwo(vector[i], state.exponent) + (origin.size() > 0 ? origin[i] : 0));
    }
    return value;
}

struct OutputCurves {
    Points output;
    Points held; ///< at the actuator
    Points events;
};

OutputCurves curvesOf(const Trace& trace, const Matrix& c, Index output) {
    OutputCurves curves;
    LoopState state;
    for (size_t i = 0; i < trace.time.size(); ++i) {
        trace.load(i, state);
        curves.output << QPointF(trace.time[i], outputOf(c, output, state, state.x));
        curves.held << QPointF(trace.time[i], outputOf(c, output, state, state.atActuator()));
    }
    for (const size_t event : trace.events)
        curves.events << curves.output[static_cast<qsizetype>(event)];
    return curves;
}

/// The level sets the value, and the riser the time.
void addSetpointHandles(Plot& plot, const Model& model, Index output, Span window) {
    const RunSettings& run = model.scenario.run;
    for (size_t i = 0; i < std::min(run.setpoints.size(), mostSetpointHandles); ++i) {
        const double time = run.setpoints[i].time;
        const double value = run.setpoints[i].value[output];
        Span level{std::max(time, window.from), std::min(run.horizon, window.to)};
        double before = 0;
        for (const Setpoint& other : run.setpoints) {
            level.to = other.time > time ? std::min(level.to, other.time) : level.to;
            before = other.time < time ? std::max(before, other.time) : before;
        }
        if (level.length() <= 0)
            continue;
        const auto setValue = [i, output, loop = model.loop](Scenario& s, QPointF to) {
            s.run.setpoints.at(i).value[output] = roundedToDigits(to.y(), 12);
            steadyStatesOf(*loop, s.run.setpoints);
        };
        plot.handles.push_back({"the setpoint",
                                "Drag to set r",
                                {level.at(0.8), value},
                                Ink::Text,
                                setValue,
                                {{level.from, value}, {level.to, value}}});
        if (time <= window.from)
            continue;
        const auto setTime = [i](Scenario& s, QPointF to) {
            s.run.setpoints.at(i).time = std::clamp(roundedToDigits(to.x(), 12), 0.0, 0.99 * s.run.horizon);
        };
        const double from = time > before ? setpointAt(model.scenario, before)[output] : 0;
        plot.handles.push_back({"the setpoint's time",
                                "Drag to move the step",
                                {time, (from + value) / 2},
                                Ink::Text,
                                setTime,
                                {{time, from}, {time, value}}});
    }
}

} // namespace

std::vector<Plot> outputPlots(const Scenario& scenario, const Axis& time) {
    std::vector<Plot> plots;
    const bool hasSteps = !scenario.run.setpoints.empty();
    for (Index output = 0; output < std::min(scenario.plant.outputs(), mostOutputsShown); ++output) {
        Plot& plot = plots.emplace_back(Plot{"", time, {outputTitle(scenario, output)}});
        plot.still.push_back(
            {Mark::Kind::Curve, setpointSteps(scenario, output), setpointStyle, "Setpoint r"});
    }
    plots.front().title = hasSteps ? "Step response" : "Response to x₀";
    return plots;
}

Figure responseFigure(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const Span window = windowOf(results, view);
    const size_t focus = model.focus(view.focus);
    const Matrix c = model.scenario.plant.outputMatrix();
    constexpr Style heldStyle{.ink = Ink::Slate, .size = 0.7};
    const QString heldName = model.scenario.controller.hold == Hold::Model ? "Predicted ŷ" : "Held ŷ";
    Figure figure{outputPlots(model.scenario, timeAxis(results, view)), ruleLegend(model, true, true), 1,
                  true};
    std::vector<size_t> rules = model.visibleRules();
    std::stable_partition(rules.begin(), rules.end(), [&](size_t rule) { return rule != focus; });
    const Stage<Playback>* ghost = ghostOf(view, model);
    for (Index output = 0; output < std::ssize(figure.plots); ++output) {
        Plot& plot = figure.plots[static_cast<size_t>(output)];
        if (ghost != nullptr && ghost->model->scenario.plant.states() == c.cols()) {
            for (const size_t rule : ghost->model->visibleRules())
                plot.still.push_back(
                    {Mark::Kind::Curve, curvesOf(*(*ghost)->trace(rule, window), c, output).output,
                     ghostStyle(*ghost->model, rule), "Pinned " + ghost->model->caption(rule)});
        }
        for (const size_t rule : rules) {
            const OutputCurves curves = curvesOf(*results.live->trace(rule, window), c, output);
            const Style style = model.style(rule);
            const QString& name = model.rules[rule].name;
            if (rule == focus)
                plot.still.push_back({Mark::Kind::Curve, curves.held, heldStyle, heldName});
            plot.still.push_back(
                {Mark::Kind::Curve, curves.output, style.sized(rule == focus ? 1.1 : 0.8), name});
            if (rule == focus && curves.events.size() <= 250)
                plot.still.push_back({Mark::Kind::Dots, curves.events, style.sized(0.7), name + " events"});
        }
        fitY(plot);
    }
    figure.plots.push_back(inputPlot(results, view));
    figure.legend.insert(figure.legend.end(), {{"Setpoint r", setpointStyle}, {heldName, heldStyle}});
    addGhostLegend(figure, view, model);
    return figure;
}

void animateResponse(Figure& figure, const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const size_t focus = model.focus(view.focus);
    const Matrix c = model.scenario.plant.outputMatrix();
    for (Index output = 0; view.time && output < std::min(c.rows(), mostOutputsShown); ++output) {
        Plot& plot = figure.plots[static_cast<size_t>(output)];
        addSetpointHandles(plot, model, output, plot.x.range);
        if (*view.time > results.live->runs()[focus].endTime)
            continue;
        const LoopState& state = results.live->replay(focus).at(*view.time);
        plot.moving.push_back({Mark::Kind::Dots,
                               {{*view.time, outputOf(c, output, state, state.x)}},
                               model.style(focus).sized(1.6)});
    }
}

} // namespace halfspace
