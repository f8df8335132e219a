#include "ui/figures/builders.h"
#include "ui/figures/state_plane.h"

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
    double ceiling = -std::numeric_limits<double>::infinity(); // a run that grows may leave the picture
    for (const Span span : spans) {
        const auto trace = playback.trace(rule, span);
        const qsizetype first = orbit.path.size();
        for (size_t i = 0; i < trace->time.size(); ++i) {
            const bool kicked = i > 0 && trace->time[i] == trace->time[i - 1] &&
                                trace->log10V[i] > trace->log10V[i - 1] + 1e-6;
            if (orbit.path.isEmpty() || kicked)
                ceiling = std::max(ceiling, trace->log10V[i] + 1);
            orbit.path << plane.place(trace->x(i), trace->heldAt(i), trace->exponent[i]);
            if (trace->log10V[i] <= ceiling)
                orbit.framed << orbit.path.back();
        }
        for (const size_t event : trace->events)
            orbit.events << orbit.path[first + static_cast<qsizetype>(event)];
    }
    return orbit;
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

} // namespace

Figure phaseFigure(const Results& results, const View& view) {
    const Model& model = *results.live.model;
    const bool follows = view.follow && view.time;
    auto [decade, ranges] = follows ? followingFrame(results, view) : std::pair<std::int64_t, Ranges>{};
    const StatePlane plane(model, view, decade);
    const auto spansOf = [&](const Playback& playback) {
        if (!follows)
            return playback.chapters();
        const double length = playback.opening().to; // whole pieces, so that traces are reused between frames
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
    for (const size_t rule : model.visibleRules()) {
        const Orbit orbit = orbitOf(*results.live, rule, spansOf(*results.live), plane);
        const Style style = model.style(rule).faded(view.time ? 0.6 : 1);
        marks.push_back(
            {Mark::Kind::Curve, orbit.path, style.sized(view.time ? 0.8 : 1), model.rules[rule].name});
        marks.push_back(
            {Mark::Kind::Dots, orbit.events, style.sized(0.85), model.rules[rule].name + " events"});
        framed += orbit.framed;
    }
    const QPointF start = plane.place(model.scenario.run.x0);
    marks.push_back({Mark::Kind::Dots, {start}, {.marker = Marker::Ring, .size = 2}, "x₀", "x₀"});
    if (!follows)
        ranges = view.zoom.contains(0) ? view.zoom.at(0) : rangesAround(framed << start);

    Figure figure{{plane.backdrop(ranges)}, ruleLegend(model, true, true)};
    std::move(marks.begin(), marks.end(), std::back_inserter(figure.plots.front().still));
    addGhostLegend(figure, view, model);
    figure.fleeting = follows;
    return figure;
}

void animatePhase(Figure& figure, const Results& results, const View& view) {
    if (!view.time)
        return;
    const Model& model = *results.live.model;
    Plot& plot = figure.plots.front();
    const StatePlane plane(model, view, plot.x.decade);
    const Span tail{std::max(0.0, *view.time - results.live->opening().to / 16), *view.time};
    const int steps = model.loop->states() > 20 ? 8 : 48;
    for (const size_t rule : model.visibleRules()) {
        Replay& replay = results.live->replay(rule);
        const Style style = model.style(rule).with(Dash::Solid);
        Points comet;
        for (int i = 0; i < steps; ++i)
            comet << plane.place(replay.at(tail.at(static_cast<double>(i) / steps)));
        const LoopState& state = replay.at(tail.to);
        const QPointF head = plane.place(state);
        plot.moving.push_back({Mark::Kind::Curve, comet << head, style.sized(1.3)});
        if (rule == model.focus(view.focus)) {
            const QPointF held = plane.place(LoopState{state.held, state.held, 0, state.exponent});
            plot.moving.push_back({Mark::Kind::Curve, {held, head}, {.dash = Dash::Dotted, .size = 0.8}});
            plot.moving.push_back(
                {Mark::Kind::Dots, {held}, style.with(Marker::Ring).sized(1.7), "Held state", "x(tₖ)"});
        }
        plot.moving.push_back({Mark::Kind::Dots, {head}, style.sized(1.7), model.rules[rule].name + " now"});
    }
}

} // namespace halfspace
