#include "core/reports/findings.h"
#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

Points decayCurve(const Trace& trace) {
    Points points;
    points.reserve(static_cast<qsizetype>(trace.time.size()));
    for (size_t i = 0; i < trace.time.size(); ++i)
        points << QPointF(trace.time[i], trace.log10V[i]);
    return points;
}

/// V(t₀)e^(−ρ(t − t₀)), where t₀ is the start, or the last kick or setpoint. What a rule has in η counts
/// toward V(t₀).
Points decayBound(const Stage<Playback>& live, size_t rule, double rate, Span window) {
    const Model& model = *live.model;
    const double end = live->runs()[rule].endTime;
    std::vector<double> starts{0};
    const ExogenousInputs jumps = exogenousInputsOf(*model.loop, model.scenario.run);
    for (const Kick& kick : jumps.kicks)
        starts.push_back(std::min(kick.time, end));
    for (const SteadyState& setpoint : jumps.setpoints)
        starts.push_back(std::min(setpoint.time, end));
    std::ranges::sort(starts);
    starts.push_back(end);
    Points points;
    for (size_t i = 0; i + 1 < starts.size(); ++i) {
        const Span part{std::max(starts[i], window.from), std::min(starts[i + 1], window.to)};
        if (part.length() <= 0)
            continue;
        const LoopState& state = live->replay(rule).at(starts[i]);
        const double v = state.x.dot(model.loop->P * state.x);
        const bool restarting = model.rules[rule].trigger.memory == Trigger::Memory::Restarting;
        const double level = state.log10OfQuadratic(restarting ? std::max(v, state.memory)
                                                               : v + state.memory + state.memories.sum());
        for (const double time : {part.from, part.to})
            points << QPointF(time, level - rate * (time - starts[i]) / std::numbers::ln10);
    }
    return points;
}

/// A run that does not decay gets the level at which V stays, in the place of a decay bound. Its dips, where
/// x passes zero, have no bottom and are cut off.
void addLastingLevel(Figure& figure, const Results& results, size_t focus) {
    const Findings& findings = results.live->findings(focus);
    if (results.live.model->revealTime || !findings.persists || !findings.tail ||
        !std::isfinite(findings.tail->log10V) || !results.live->judgement(focus).works())
        return;
    const Model& model = *results.live.model;
    Plot& plot = figure.plots.front();
    const double level = findings.tail->log10V;
    const QString name =
        "Mean V of the last quarter" + (model.rules.size() > 1 ? ", " + model.rules[focus].name : "");
    plot.still.push_back({Mark::Kind::Horizontal,
                          {{0, level}},
                          decayBoundStyle,
                          name,
                          std::abs(level) < 300 ? shown(std::pow(10.0, level), 2) : ""});
    figure.legend.push_back({name, decayBoundStyle});
    double lowest = level;
    for (const size_t rule : model.visibleRules()) {
        if (const std::optional<Tail>& tail = results.live->findings(rule).tail)
            lowest = std::min(lowest, tail->log10V);
        else if (results.live->findings(rule).uncovered.isEmpty()) // it goes on decaying
            return;
    }
    plot.y.range.from = std::max(plot.y.range.from, std::min(lowest, plot.y.range.to) - 3);
}

} // namespace

Figure lyapunovFigure(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const Span window = windowOf(results, view);
    Figure figure{{{"Lyapunov decay",
                    timeAxis(results, view),
                    {model.loop->hasAgents()                ? "Disagreement V"
                     : model.scenario.run.setpoints.empty() ? "V(x)"
                                                            : "V(x − xᵣ)",
                     {},
                     Axis::Scale::Log}}},
                  ruleLegend(model, true, true)};
    Plot& plot = figure.plots.front();

    if (const Stage<Playback>* ghost = ghostOf(view, model)) {
        for (const size_t rule : ghost->model->visibleRules())
            plot.still.push_back({Mark::Kind::Curve, decayCurve(*(*ghost)->trace(rule, window)),
                                  ghostStyle(*ghost->model, rule), "Pinned " + ghost->model->caption(rule)});
        const size_t pinned = ghost->model->focus(view.focus);
        if (const auto rate = ghost->model->rules[pinned].guarantee.decayRate())
            plot.still.push_back({Mark::Kind::Curve, decayBound(*ghost, pinned, *rate, window),
                                  decayBoundStyle.faded(0.4), "Pinned decay bound"});
    }
    const size_t focus = model.focus(view.focus);
    if (const auto rate = model.rules[focus].guarantee.decayRate()) {
        plot.still.push_back({Mark::Kind::Curve, decayBound(results.live, focus, *rate, window),
                              decayBoundStyle, "Decay bound"});
        figure.legend.push_back(
            {model.rules.size() > 1 ? "Decay bound for " + model.rules[focus].name : "Decay bound",
             decayBoundStyle});
    }
    for (const size_t rule : model.visibleRules()) {
        const auto trace = results.live->trace(rule, window);
        const Points curve = decayCurve(*trace);
        plot.still.push_back({Mark::Kind::Curve, curve, model.style(rule), model.rules[rule].name});
        Points events;
        for (const size_t event : trace->events)
            events << curve[static_cast<qsizetype>(event)];
        if (events.size() <= 250) // more would only thicken the curve
            plot.still.push_back({Mark::Kind::Dots, events,
                                  model.style(rule).sized(events.size() > 60 ? 0.6 : 0.85),
                                  model.rules[rule].name + " events"});
        if (const std::optional<Runaway>& runaway = results.live->judgement(rule).runaway)
            plot.still.push_back({Mark::Kind::Vertical,
                                  {{runaway->from, 0}},
                                  model.style(rule).with(Dash::Dashed).sized(0.7),
                                  model.rules[rule].name + " runs away",
                                  "runs away"});
    }
    addGhostLegend(figure, view, model);
    fitY(plot);
    addLastingLevel(figure, results, focus);
    return figure;
}

void animateLyapunov(Figure& figure, const Results& results, const View& view) {
    const Model& model = *results.live.model;
    for (const size_t rule : model.visibleRules()) {
        if (view.time && *view.time <= results.live->runs()[rule].endTime) {
            const QPointF now(*view.time, log10V(*model.loop, results.live->replay(rule).at(*view.time)));
            figure.plots.front().moving.push_back({Mark::Kind::Dots, {now}, model.style(rule).sized(1.6)});
        }
    }
}

} // namespace halfspace
