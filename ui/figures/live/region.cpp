#include "ui/figures/builders.h"
#include "ui/figures/live/region_boundaries.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/marks.h"
#include "ui/figures/node_builders.h"

#include <algorithm>

namespace halfspace {

namespace {

Style actuatorStyle(Style ofRule) {
    return {ofRule.ink, Dash::Dashed, Marker::Ring};
}

class RegionPainter {
public:
    RegionPainter(Plot& plot, const Results& results, const View& view, double time)
        : plot_(plot), model_(*results.live.model), cast_(model_, view),
          run_(results.live->runs()[cast_.focus]), replay_(results.live->replay(cast_.focus)),
          time_(std::min(time, run_.endTime)), since_(lastTransmission(run_, time_)),
          firing_(since_ == time_ && time_ > 0),
          state_(firing_ ? firingState(replay_, time_) : replay_.at(time_)), plane_(planeAt(state_, view)),
          style_(model_.style(cast_.focus).with(Dash::Solid)),
          reach_(std::min(plot.x.range.length(), plot.y.range.length()) / 2) {}

    void paint(double flashTime, bool showsGradient) {
        if (state_.atSensor().isZero(0))
            return plot_.moving.push_back({.kind = Mark::Kind::Note,
                                           .points = {{0, 0}},
                                           .label = "The state is zero: at rest",
                                           .corner = Qt::AlignCenter});
        addBoundaries(plot_, model_, cast_, plane_, state_, time_,
                      time_ - (firing_ ? previousEvent() : since_));
        addDirections(showsGradient);
        addActuatorError();
        if (firing_) {
            addTrail(previousEvent(), time_, 1);
            addFlash(0);
        } else {
            if (const double age = (time_ - since_) / flashTime; since_ > 0 && age < 1) {
                addTrail(previousEvent(), since_, 0.5 * (1 - age));
                addFlash(age);
            }
            addTrail(since_, time_, 1);
        }
        plot_.moving.push_back({Mark::Kind::Dots,
                                {plane_.place(relativeError(state_))},
                                style_.with(Marker::Circle).sized(2.2),
                                "e",
                                "error e"});
        plot_.moving.back().pointedAt = true;
    }

private:
    double previousEvent() const { return lastTransmission(run_, std::nextafter(since_, 0.0)); }

    ErrorPlane planeAt(const LoopState& state, const View& view = {}) const {
        const Loop& loop = *model_.loop;
        return cast_.turns
                   ? ErrorPlane(loop, state, HalfSpace(loop, model_.rules[cast_.focus], state), plot_.x.knee)
                   : ErrorPlane(loop, state, view);
    }

    /// Where an error of another instant was. The turning frame has moved on since.
    QPointF placeOf(Vector (*error)(const LoopState&), const LoopState& state) const {
        return cast_.turns ? planeAt(state).place(error(state)) : plane_.place(error(state));
    }

    /// It follows e until a packet leaves, and then goes on until that lands.
    void addActuatorError() {
        if (run_.packets.empty())
            return;
        size_t newest = run_.eventsUpTo(time_);
        while (newest > 0 && (run_.packets[newest - 1].fate != Packet::Fate::Arrives ||
                              run_.packets[newest - 1].arrival > time_))
            --newest;
        const double landed = newest == 0 ? 0 : run_.packets[newest - 1].arrival;
        const Style style = actuatorStyle(style_);
        plot_.moving.push_back({Mark::Kind::Curve, trailOf(actuatorError, landed, time_), trailStyle(style),
                                "Trail of the actuator's error"});
        const bool isApart = state_.atActuator() != state_.held;
        plot_.moving.push_back({Mark::Kind::Dots,
                                {plane_.place(actuatorError(state_))},
                                style.sized(2.8),
                                "The actuator's error",
                                isApart ? "actuator" : ""});
        plot_.moving.back().pointedAt = isApart;
    }

    /// Only directions matter, so an arrow is shorter only by what it points out of the plane.
    void addDirections(bool showsGradient) {
        const Loop& loop = *model_.loop;
        const auto arrow = [&](QPointF tip, double lift, Style style, const QString& name,
                               const QString& label) {
            const QPointF from(0, loop.states() == 1 ? lift * reach_ : 0.0);
            if (lengthOf(tip) > 0.05 * reach_)
                plot_.moving.push_back({Mark::Kind::Arrow, {from, from + tip}, style, name, label});
        };
        const auto tipOf = [&](const Vector& along) {
            return 0.6 * reach_ * plane_.place(along.stableNormalized());
        };
        if (showsGradient && !cast_.turns)
            arrow(tipOf(loop.P * state_.atSensor()), -0.35,
                  {.ink = Ink::Muted, .dash = Dash::Dotted, .size = 0.9}, "∇V", "∇V");
        arrow(cast_.turns ? QPointF(0.95 * plot_.x.range.to, 0)
                          : tipOf(loop.PBK.transpose() * state_.atSensor()),
              0.35, {}, "v", "v: harmful direction");
    }

    /// Under noise a trail is a scribble, which must not hide the rest.
    Style trailStyle(Style style) const {
        const RunSettings& settings = model_.scenario.run;
        return settings.sensor.isNoisy() && !settings.observer.exists()
                   ? style.sized(0.5).faded(0.4 * style.opacity)
                   : style;
    }

    Points trailOf(Vector (*error)(const LoopState&), double from, double to) {
        const int steps = model_.loop->states() > 20 ? 16 : 48;
        Points trail;
        for (int i = 0; i < steps; ++i)
            trail << placeOf(error, replay_.at(Span{from, to}.at(static_cast<double>(i) / steps)));
        return trail << placeOf(error, from < to ? replay_.before(to) : replay_.at(to));
    }

    void addTrail(double from, double to, double opacity) {
        plot_.moving.push_back({Mark::Kind::Curve, trailOf(relativeError, from, to),
                                trailStyle(style_.sized(1.3).faded(opacity)),
                                opacity == 1 ? "Trail of e" : ""});
    }

    /// A ring that widens and fades where the rule fired, and the jump from there to zero. A boundary that
    /// has moved since leaves a piece behind.
    void addFlash(double age) {
        const QPointF where = placeOf(relativeError, firingState(replay_, since_));
        const Style flash{Ink::Orange, Dash::Dashed, Marker::Ring, 1, 1 - age};
        plot_.moving.push_back({Mark::Kind::Dots,
                                {where},
                                flash.with(Marker::Circle).sized(4 + 3 * age).faded(0.45 * (1 - age))});
        plot_.moving.push_back({Mark::Kind::Dots,
                                {where},
                                flash.sized(4 + 5 * age),
                                firing_ ? "Event" : "",
                                age < 0.7 ? "sent" : ""});
        plot_.moving.push_back({Mark::Kind::Arrow, {where, {0, 0}}, flash});
        if (!firing_ && !cast_.turns && cast_.halfSpace == cast_.focus) {
            const QPointF normal = plane_.cut(
                HalfSpace(*model_.loop, model_.rules[cast_.focus], firingState(replay_, since_)))[1];
            const QPointF along = 0.4 * reach_ * QPointF(-normal.y(), normal.x());
            plot_.moving.push_back(
                {Mark::Kind::Curve, {where - along, where + along}, flash.with(Dash::Solid)});
        }
    }

    Plot& plot_;
    const Model& model_;
    RegionCast cast_;
    const Run& run_;
    Replay& replay_;
    double time_;
    double since_;
    bool firing_; ///< exactly at an event, the error that fires it is shown
    LoopState state_;
    ErrorPlane plane_;
    Style style_;
    double reach_;
};

} // namespace

Figure regionFigure(const Results& results, const View& view) {
    if (showsNodes(results))
        return nodeRegionFigure(results, view);
    const Model& model = *results.live.model;
    const RegionCast cast(model, view);
    Plot plot = regionAxes(results, view, cast);
    if (model.loop->states() == 1)
        plot.still.push_back({Mark::Kind::Horizontal, {{0, 0}}, guideStyle.with(Dash::Solid)});
    plot.still.push_back({Mark::Kind::Dots, {{0, 0}}, {.ink = Ink::Muted, .size = 0.8}});

    Figure figure{{plot}, boundaryLegend(model, cast)};
    if (!model.scenario.run.network.isPerfect())
        figure.legend.push_back(
            {"The actuator's error", actuatorStyle(model.style(cast.focus)).sized(1.2), true, true});
    return figure;
}

void animateRegion(Figure& figure, const Results& results, const View& view) {
    if (showsNodes(results))
        return animateNodeRegion(figure, results, view);
    Plot& plot = figure.plots.front();
    const size_t focus = results.live.model->focus(view.focus);
    const double time =
        view.time ? *view.time
                  : tellingInstant(results, focus, std::min(plot.x.range.to, 1.2 * plot.y.range.to));
    const TimeUnit unit = results.live->timeUnit();
    plot.moving.push_back(cornerNote("t = " + instantText(time, windowOf(results, view).length(), unit)));
    RegionPainter(plot, results, view, time).paint(windowOf(results, view).length() / 40, view.gradient);
}

} // namespace halfspace
