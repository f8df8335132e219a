#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/live/allowed_errors.h"
#include "ui/figures/live/error_plane.h"
#include "ui/figures/live/region_frame.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Style deadbandStyle{Ink::Purple, Dash::Dotted, Marker::Circle, 0.9, 0.14};

/// The deadband of a rule that watches only Me is no ball in the space of e.
bool hasBall(const Trigger& trigger) {
    return trigger.deadband > 0 && trigger.watched.size() == 0;
}

Style actuatorStyle(Style ofRule) {
    return {ofRule.ink, Dash::Dashed, Marker::Ring};
}

class RegionPainter {
public:
    RegionPainter(Plot& plot, const Results& results, const View& view, double time)
        : plot_(plot), model_(*results.live.model), cast_(model_, view),
          run_(results.live->runs()[cast_.focus]), replay_(results.live->replay(cast_.focus)),
          time_(std::min(time, run_.endTime)), since_(lastTransmission(run_, time_)),
          firing_(since_ == time_ && time_ > 0), state_(firing_ ? replay_.before(time_) : replay_.at(time_)),
          plane_(*model_.loop, state_, view), style_(model_.style(cast_.focus).with(Dash::Solid)),
          reach_(std::min(plot.x.range.length(), plot.y.range.length()) / 2) {}

    void paint(double flashTime) {
        if (state_.atSensor().isZero(0))
            return caption("The state is zero: at rest");
        addHalfSpace();
        addDisc();
        addAllowedErrors(plot_, model_, cast_.focus, plane_, state_, time_,
                         time_ - (firing_ ? previousEvent() : since_));
        addDeadband();
        addDirections();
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
                                {plane_.project(relativeError(state_))},
                                style_.with(Marker::Circle).sized(1.8),
                                "e",
                                "e"});
        plot_.moving.back().pointedAt = true;
    }

private:
    double previousEvent() const { return lastTransmission(run_, std::nextafter(since_, 0.0)); }

    void caption(const QString& text) {
        plot_.moving.push_back(
            {.kind = Mark::Kind::Note, .points = {{0, 0}}, .label = text, .corner = Qt::AlignCenter});
    }

    void addHalfSpace() {
        if (!cast_.halfSpace)
            return;
        const bool own = *cast_.halfSpace == cast_.focus;
        LoopState state = state_;
        if (!own)
            state.memory = 0;
        const Style style = model_.style(*cast_.halfSpace).with(own ? Dash::Solid : Dash::Dashed);
        plot_.moving.push_back(
            {Mark::Kind::HalfPlane, plane_.cut(HalfSpace(model_.rules[*cast_.halfSpace].trigger, state)),
             style.faded(own ? 0.16 : 0.05), "Boundary: a point, then the normal", "boundary"});
    }

    Points ballOutline(double radius) const {
        return model_.loop->states() == 1 ? rectangle({-radius, radius}, {-0.06 * reach_, 0.06 * reach_})
                                          : circle(radius);
    }

    /// Its radius is fixed, so in units of ‖x‖ it swells as x shrinks.
    void addDeadband() {
        const Trigger& trigger = model_.rules[cast_.focus].trigger;
        if (!hasBall(trigger))
            return;
        const double relative =
            timesPowerOfTwo(trigger.deadband, -state_.exponent) / state_.atSensor().norm();
        const Points outline = ballOutline(std::min(plane_.cut(relative), 1e6));
        plot_.moving.push_back({Mark::Kind::Area, outline, deadbandStyle});
        plot_.moving.push_back({Mark::Kind::Curve, outline, deadbandStyle.faded(1), "Deadband"});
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
                                {plane_.project(actuatorError(state_))},
                                style.sized(2.8),
                                "The actuator's error",
                                isApart ? "actuator" : ""});
        plot_.moving.back().pointedAt = isApart;
    }

    void addDisc() {
        const double radius = plane_.cut(cast_.radius);
        if (!(radius > 0 && radius < 1e6))
            return;
        const Style style = cast_.disc ? model_.style(*cast_.disc) : guideStyle;
        const Points outline = ballOutline(radius);
        plot_.moving.push_back(
            {Mark::Kind::Area, outline, style.faded(cast_.disc == cast_.focus ? 0.2 : 0.07)});
        plot_.moving.push_back({Mark::Kind::Curve, outline, style.sized(0.8), "Isotropic disc"});
        if (radius < 0.06 * reach_) // too small to see
            plot_.moving.push_back({.kind = Mark::Kind::Dots,
                                    .points = {{0, 0}},
                                    .style = style.with(Marker::Ring).sized(1.5),
                                    .label = "disc, radius " + shown(radius, 2)});
    }

    /// Only directions matter, so an arrow is shorter only by what it points out of the plane.
    void addDirections() {
        const Loop& loop = *model_.loop;
        const auto arrow = [&](const Vector& along, double lift, Style style, const QString& name) {
            const QPointF tip = 0.6 * reach_ * plane_.project(along.stableNormalized());
            const QPointF from(0, loop.states() == 1 ? lift * reach_ : 0.0);
            if (std::hypot(tip.x(), tip.y()) > 0.05 * reach_)
                plot_.moving.push_back({Mark::Kind::Arrow, {from, from + tip}, style, name, name});
        };
        arrow(loop.P * state_.atSensor(), -0.35, {.ink = Ink::Muted, .dash = Dash::Dotted, .size = 0.9},
              "∇V");
        arrow(loop.PBK.transpose() * state_.atSensor(), 0.35, {}, "v");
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
            trail << plane_.project(error(replay_.at(Span{from, to}.at(static_cast<double>(i) / steps))));
        return trail << plane_.project(error(from < to ? replay_.before(to) : replay_.at(to)));
    }

    void addTrail(double from, double to, double opacity) {
        plot_.moving.push_back({Mark::Kind::Curve, trailOf(relativeError, from, to),
                                trailStyle(style_.sized(1.3).faded(opacity)),
                                opacity == 1 ? "Trail of e" : ""});
    }

    /// A ring that widens and fades where the rule fired, and the jump from there to zero. The boundary has
    /// moved
    /// since, so a piece of it stays behind.
    void addFlash(double age) {
        const QPointF where = plane_.project(relativeError(replay_.before(since_)));
        const Style flash{Ink::Orange, Dash::Dashed, Marker::Ring, 1, 1 - age};
        plot_.moving.push_back({Mark::Kind::Dots,
                                {where},
                                flash.with(Marker::Circle).sized(4 + 3 * age).faded(0.45 * (1 - age))});
        plot_.moving.push_back({Mark::Kind::Dots, {where}, flash.sized(4 + 5 * age), firing_ ? "Event" : ""});
        plot_.moving.push_back({Mark::Kind::Arrow, {where, {0, 0}}, flash});
        if (!firing_ && cast_.halfSpace == cast_.focus) {
            const QPointF normal =
                plane_.cut(HalfSpace(model_.rules[cast_.focus].trigger, replay_.before(since_)))[1];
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
    const Model& model = *results.live.model;
    const RegionCast cast(model, view);
    const Ranges ranges = rangesOfErrors(results, view, cast);
    const auto titles = ErrorPlane::axisTitles(model, view);
    Plot plot{"Triggering region", {titles[0], ranges.x}, {titles[1], ranges.y}, true};
    if (model.loop->states() == 1) {
        plot.y = {"", {0.6 * ranges.x.from, 0.6 * ranges.x.to}, Axis::Scale::Bare};
        plot.still.push_back({Mark::Kind::Horizontal, {{0, 0}}, guideStyle.with(Dash::Solid)});
    }
    plot.still.push_back({Mark::Kind::Dots, {{0, 0}}, {.ink = Ink::Muted, .size = 0.8}});

    Figure figure{{plot}};
    addAllowedErrorsLegend(figure, model, cast.focus);
    if (cast.halfSpace != cast.focus && cast.disc != cast.focus && !hasOwnShape(model.rules[cast.focus]))
        figure.legend.push_back(
            {model.rules[cast.focus].name + ": e", model.style(cast.focus).with(Dash::Solid)});
    if (cast.halfSpace)
        figure.legend.push_back({model.rules[*cast.halfSpace].name + " half-space",
                                 model.style(*cast.halfSpace).faded(0.16), false, false, true});
    if (cast.disc)
        figure.legend.push_back({model.rules[*cast.disc].name + " disc", model.style(*cast.disc).faded(0.07),
                                 false, false, true});
    else if (std::isfinite(cast.radius))
        figure.legend.push_back(
            {(!isIdeal(model.scenario, cast.focus)              ? "Ideal loop's disc, σ = "
              : model.scenario.run.timing == Timing::Continuous ? "Certified disc, σ = "
                                                                : "Disc for continuous checks, σ = ") +
                 shown(cast.radius, 3),
             guideStyle.faded(0.07), false, false, true});
    if (hasBall(model.rules[cast.focus].trigger))
        figure.legend.push_back({"Deadband", deadbandStyle, false, false, true});
    if (!model.scenario.run.network.isPerfect())
        figure.legend.push_back(
            {"The actuator's error", actuatorStyle(model.style(cast.focus)).sized(1.2), true, true});
    return figure;
}

void animateRegion(Figure& figure, const Results& results, const View& view) {
    Plot& plot = figure.plots.front();
    const size_t focus = results.live.model->focus(view.focus);
    const double time =
        view.time ? *view.time
                  : tellingInstant(results, focus, std::min(plot.x.range.to, 1.2 * plot.y.range.to));
    const TimeUnit unit = results.live->timeUnit();
    plot.moving.push_back(cornerNote("t = " + instantText(time, windowOf(results, view).length(), unit)));
    RegionPainter(plot, results, view, time).paint(windowOf(results, view).length() / 40);
}

} // namespace halfspace
