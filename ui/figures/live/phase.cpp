#include "core/words/round_numbers.h"
#include "ui/figures/builders.h"
#include "ui/figures/handles.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/node_builders.h"
#include "ui/figures/state_plane.h"

#include <algorithm>
#include <numbers>

namespace halfspace {

namespace {

struct Orbit {
    Points path;
    Points events;
    Points framed; ///< what the axes must hold
};

Orbit orbitOf(const Playback& playback, size_t rule, const std::vector<Span>& spans,
              const StatePlane& plane) {
    Orbit orbit;
    double ceiling = -std::numeric_limits<double>::infinity(); // a runaway may leave the picture
    const std::optional<Runaway>& runaway = playback.judgement(rule).runaway;
    for (const Span span : spans) {
        const auto trace = playback.trace(rule, span);
        const qsizetype first = orbit.path.size();
        for (Points* points : {&orbit.path, &orbit.framed})
            points->reserve(first + static_cast<qsizetype>(trace->time.size()));
        for (size_t i = 0; i < trace->time.size(); ++i) {
            const bool kicked = i > 0 && trace->time[i] == trace->time[i - 1] &&
                                trace->log10V[i] > trace->log10V[i - 1] + 1e-6;
            if (orbit.path.isEmpty() || kicked || !runaway || trace->time[i] <= runaway->from)
                ceiling = std::max(ceiling, trace->log10V[i] + 1);
            orbit.path << (trace->whole.empty()
                               ? plane.place(trace->x(i), trace->atActuator(i), trace->exponent[i])
                               : plane.place(trace->whole[i]));
            if (trace->log10V[i] <= ceiling)
                orbit.framed << orbit.path.back();
        }
        for (const size_t event : trace->events)
            orbit.events << orbit.path[first + static_cast<qsizetype>(event)];
    }
    return orbit;
}

Points estimatedPath(const Playback& playback, size_t rule, const std::vector<Span>& spans,
                     const StatePlane& plane) {
    Points path;
    for (const Span span : spans) {
        const auto trace = playback.trace(rule, span);
        for (size_t i = 0; i < trace->time.size(); ++i)
            path << plane.place(trace->atSensor(i), trace->atActuator(i), trace->exponent[i]);
    }
    return path;
}

/// The ranges of the followed rule, widened for the others as long as it keeps a third of each axis.
Ranges rangesFavouring(const Points& followed, const Points& all) {
    const auto limited = [](Span own, Span whole) {
        const double below = std::max(0.0, own.from - whole.from);
        const double above = std::max(0.0, whole.to - own.to);
        const double share = std::min(1.0, 2 * own.length() / (below + above));
        return Span{own.from - share * below, own.to + share * above};
    };
    const Ranges own = rangesAround(followed);
    const Ranges whole = rangesAround(all);
    return {limited(own.x, whole.x), limited(own.y, whole.y)};
}

/// How much line a path puts inside the ranges, in widths of the plot.
double inkOf(const Points& path, Ranges ranges) {
    double ink = 0;
    for (qsizetype i = 1; i < path.size(); ++i) {
        const QPointF step = path[i] - path[i - 1];
        const QPointF share(step.x() / ranges.x.length(), step.y() / ranges.y.length());
        if (ranges.x.contains(path[i].x()) && ranges.y.contains(path[i].y()))
            ink += std::min(1.0, std::sqrt(QPointF::dotProduct(share, share)));
    }
    return ink;
}

/// A path that would cover the plot is drawn thinner and paler, and so are its events.
void addOrbit(std::vector<Mark>& marks, const Orbit& orbit, Ranges ranges, Style style, const QString& name) {
    constexpr double mostInk = 8;
    const double weight = std::clamp(std::sqrt(mostInk / inkOf(orbit.path, ranges)), 0.4, 1.0);
    style = style.faded(style.opacity * weight);
    marks.push_back({Mark::Kind::Curve, orbit.path, style.sized(style.size * weight), name});
    marks.push_back({Mark::Kind::Dots, orbit.events,
                     style.sized(orbit.events.size() > 400 ? 0.45 : 0.85 * weight), name + " events"});
}

/// The power of ten to count in, and the ranges, that keep the level set of the present state in view.
std::pair<std::int64_t, Ranges> followingFrame(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const Loop& loop = *model.loop;
    const LoopState& state = results.live->replay(model.focus(view.focus)).at(view.time.value_or(0));
    const double log10Reach =
        state.x.isZero(0) ? 0.0 : (log10V(loop, state) - std::log10(loop.spectrumP[0])) / 2 + 0.15;
    const auto decade = std::abs(log10Reach) < 100 ? 0 : static_cast<std::int64_t>(log10Reach);
    const double reach = std::pow(10.0, log10Reach - static_cast<double>(decade));
    const double height = loop.states() == 1 ? 1.5 * loop.normClosedLoop * reach : reach;
    return {decade, {{-reach, reach}, {-height, height}}};
}

/// Shades the states at which the followed rule would send, given its held sample. The states that are not
/// plotted keep their present values.
void addSendingStates(Plot& plot, const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const size_t rule = model.focus(view.focus);
    const Run& run = results.live->runs()[rule];
    const double time = std::min(*view.time, run.endTime);
    const bool fires = time > 0 && lastTransmission(run, time) == time; // then the old sample is shown
    LoopState state =
        fires ? firingState(results.live->replay(rule), time) : results.live->replay(rule).at(time);
    const Trigger& trigger = model.rules[rule].trigger;
    if (trigger.period || trigger.gain == 0 || state.isAtRest())
        return;
    // In the plot's own scale, since the state may be far too small to see.
    const double log2Unit = static_cast<double>(plot.x.decade) * std::numbers::ln10 / std::numbers::ln2;
    state.setExponent(std::llround(log2Unit + std::log2(plot.x.range.length())));
    const double unit = std::exp2(log2Unit - static_cast<double>(state.exponent));
    const Index n = state.x.size();
    const auto [across, up] = pairOf(view, n);
    const QPointF reach(plot.x.range.length(), plot.y.range.length());
    Matrix states = Matrix::Zero(n, 3);
    states.col(0) = state.atSensor();
    states(across, 0) = states(up, 0) = 0;
    states(across, 1) = unit * reach.x();
    states(up, 2) = n > 1 ? unit * reach.y() : 0;
    Matrix errors = states;
    errors.col(0) -= state.held;

    RuleMargin own(model, rule);
    own.moveTo(state, time, time - lastTransmission(run, std::nextafter(time, 0.0)));
    const PlanarMargin inShares = own.over(states, errors);
    const PlanarMargin margin = [&](QPointF point) {
        return inShares({point.x() / reach.x(), point.y() / reach.y()});
    };
    const QPointF held(state.held[across] / unit, n > 1 ? state.held[up] / unit : 0);
    const Points outline = silentOutline(plot, trigger, margin, held);
    const Style style = model.style(rule).with(Dash::Solid);
    shadeOutside(plot, outline, style.faded(0.11));
    plot.moving.push_back({Mark::Kind::Curve, outline, style.sized(0.5).faded(0.6)});
    nameSide(plot, margin, true, sendWord(trigger), style.sized(1.1));
}

/// The vector with the plotted coordinates of that point.
Vector withPlotted(Vector vector, QPointF point, std::array<Index, 2> pair, std::int64_t decade) {
    const double unit = std::pow(10.0, static_cast<double>(decade));
    vector[pair[1]] = roundedToDigits(point.y() * unit, 12);
    vector[pair[0]] = roundedToDigits(point.x() * unit, 12); // last, since with one state both are one entry
    return vector;
}

/// x₀ with the controller's states, as a deviation from the steady state of a setpoint at t = 0.
Vector plottedStart(const Results& results) {
    const Scenario& scenario = results.live.model->scenario;
    Vector start = jointState(scenario, scenario.run.x0);
    if (scenario.run.setpoints.empty())
        return start;
    if (const Vector& steady = results.live->replay(0).at(0).steadyState; steady.size() > 0)
        start -= steady;
    return start;
}

void addStateHandles(Plot& plot, const Results& results, const View& view, const StatePlane& plane) {
    const Model& model = *results.live.model;
    const auto pair = pairOf(view, model.loop->states());
    const std::int64_t decade = plot.x.decade;
    const Vector start = plottedStart(results);
    const Vector steady = jointState(model.scenario, model.scenario.run.x0) - start;
    plot.handles.push_back(
        {"moving x₀", "Drag to set the start x₀", plane.place(start), Ink::Text,
         [=](Scenario& s, QPointF to) {
             const QPointF origin(steady[pair[0]], steady[pair[1]]);
             const QPointF place =
                 to + origin * std::pow(10.0, -std::clamp(static_cast<double>(decade), -300.0, 300.0));
             s.run.x0 = shortState(s, withPlotted(jointState(s, s.run.x0), place, pair, decade));
         }});
    const size_t rule = model.focus(view.focus);
    const LoopState& state = results.live->replay(rule).at(*view.time);
    plot.handles.push_back(kickHandle(
        plane.place(state), model.style(rule).ink, *view.time,
        [=, x = state.trueState()](QPointF to) { return Vector(withPlotted(x, to, pair, decade) - x); }));
    plot.handles.back().comesToShift = true;
}

} // namespace

Figure phaseFigure(const Results& results, const View& view) {
    if (showsAgents(results))
        return agentsFigure(results, view);
    const Model& model = *results.live.model;
    const bool follows = view.follow && view.time;
    auto [decade, ranges] = follows ? followingFrame(results, view) : std::pair<std::int64_t, Ranges>{};
    if (follows && view.isDragged && view.zoom.contains(0))
        ranges = view.zoom.at(0);
    const StatePlane plane(model, view, decade);
    const auto spansOf = [&](const Playback& playback) {
        if (!follows)
            return playback.chapters();
        const double length =
            playback.transient().to; // whole pieces, so that traces are reused between frames
        const double piece = std::floor(*view.time / length);
        return std::vector<Span>{{std::max(0.0, piece - 1) * length, piece * length},
                                 {piece * length, (piece + 1) * length}};
    };

    std::vector<Mark> marks;
    Points framed;
    if (const Stage<Playback>* ghost = ghostOf(view, model)) {
        const StatePlane ghostPlane(*ghost->model, view, decade);
        for (const size_t rule : ghost->model->visibleRules()) {
            const Orbit orbit = orbitOf(**ghost, rule, spansOf(**ghost), ghostPlane);
            marks.push_back({Mark::Kind::Curve, orbit.path, ghostStyle(*ghost->model, rule),
                             "Pinned " + ghost->model->caption(rule)});
            framed += orbit.framed;
        }
    }
    const size_t focus = model.focus(view.focus);
    std::vector<size_t> rules = model.visibleRules();
    std::stable_partition(rules.begin(), rules.end(),
                          [&](size_t rule) { return rule != focus; }); // it goes on top
    std::vector<Orbit> orbits;
    for (const size_t rule : rules)
        framed += orbits.emplace_back(orbitOf(*results.live, rule, spansOf(*results.live), plane)).framed;
    const QPointF start = plane.place(plottedStart(results));
    const Points estimate = model.scenario.run.observer.exists() && !rules.empty()
                                ? estimatedPath(*results.live, focus, spansOf(*results.live), plane)
                                : Points();
    if (!follows) {
        const Points followed =
            (orbits.empty() ? Points() : orbits.back().framed) + estimate.mid(0, 1) + Points{start};
        framed += estimate.mid(0, 1);
        ranges = view.zoom.contains(0) ? view.zoom.at(0) : rangesFavouring(followed, framed << start);
    }
    for (size_t i = 0; i < rules.size(); ++i) {
        const Style style = model.style(rules[i]);
        addOrbit(marks, orbits[i], ranges,
                 view.time ? style.faded(rules[i] == focus ? 0.8 : 0.6).sized(0.8) : style,
                 model.rules[rules[i]].name);
    }
    if (!estimate.isEmpty())
        marks.push_back({Mark::Kind::Curve, estimate, estimateStyle, "Estimate x̂"});
    marks.push_back({Mark::Kind::Dots, {start}, {.marker = Marker::Ring, .size = 2}, "x₀", "x₀"});

    Figure figure{{plane.backdrop(ranges)}, ruleLegend(model, true, true)};
    std::move(marks.begin(), marks.end(), std::back_inserter(figure.plots.front().still));
    if (!estimate.isEmpty())
        figure.legend.push_back({"Estimate x̂", estimateStyle});
    addGhostLegend(figure, view, model);
    figure.fleeting = follows;
    return figure;
}

void animatePhase(Figure& figure, const Results& results, const View& view) {
    if (showsAgents(results))
        return animateAgents(figure, results, view);
    if (!view.time)
        return;
    const Model& model = *results.live.model;
    Plot& plot = figure.plots.front();
    const StatePlane plane(model, view, plot.x.decade);
    if (!showsNodes(results)) // each node has a set of its own
        addSendingStates(plot, results, view);
    addStateHandles(plot, results, view, plane);
    const Span tail{std::max(0.0, *view.time - results.live->transient().to / 16), *view.time};
    const int steps = model.loop->states() > 20 ? 8 : 48;
    for (const size_t rule : model.visibleRules()) {
        Replay& replay = results.live->replay(rule);
        const Style style = model.style(rule).with(Dash::Solid);
        const bool isFollowed = rule == model.focus(view.focus);
        Points comet;
        for (int i = 0; i < steps; ++i)
            comet << plane.place(replay.at(tail.at(static_cast<double>(i) / steps)));
        const LoopState& state = replay.at(tail.to);
        const QPointF head = plane.place(state);
        plot.moving.push_back(
            {Mark::Kind::Curve, comet << head, isFollowed ? style.sized(1.3) : style.faded(0.7)});
        if (isFollowed) {
            const QPointF held = plane.place(LoopState{state.held, state.held, 0, state.exponent});
            const QPointF sensed =
                plane.place(LoopState{state.atSensor(), state.atActuator(), 0, state.exponent});
            plot.moving.push_back({Mark::Kind::Curve, {held, sensed}, {.dash = Dash::Dotted, .size = 0.8}});
            if (model.scenario.run.observer.exists())
                plot.moving.push_back(
                    {Mark::Kind::Dots, {sensed}, estimateStyle.sized(1.5), "Estimate now", "x̂"});
            plot.moving.push_back({Mark::Kind::Dots,
                                   {held},
                                   style.with(Marker::Ring).sized(1.7),
                                   "Held state",
                                   model.loop->controller.hold == Hold::Model ? "model" : "x(tₖ)"});
        }
        plot.moving.push_back({Mark::Kind::Dots, {head}, style.sized(1.7), model.rules[rule].name + " now"});
    }
}

} // namespace halfspace
