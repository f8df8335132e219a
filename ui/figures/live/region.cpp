#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/handles.h"
#include "ui/figures/live/region_frame.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/marks.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr Style deadbandStyle{Ink::Purple, Dash::Dotted, Marker::Circle, 0.9};

/// The deadband of a rule that watches only Me is no ball in the space of e.
bool hasBall(const Trigger& trigger) {
    return trigger.deadband > 0 && trigger.watched.size() == 0;
}

Style actuatorStyle(Style ofRule) {
    return {ofRule.ink, Dash::Dashed, Marker::Ring};
}

/// The other rules' boundaries are only for comparison.
Style regionBoundaryStyle(const Model& model, const RegionCast& cast, size_t rule) {
    return model.style(rule)
        .with(rule == cast.focus ? Dash::Solid : Dash::Dashed)
        .sized(rule == cast.focus ? 1.4 : 0.8);
}

class RegionPainter {
public:
    RegionPainter(Plot& plot, const Results& results, const View& view, double time)
        : plot_(plot), model_(*results.live.model), cast_(model_, view),
          run_(results.live->runs()[cast_.focus]), replay_(results.live->replay(cast_.focus)),
          time_(std::min(time, run_.endTime)), since_(lastTransmission(run_, time_)),
          firing_(since_ == time_ && time_ > 0), state_(firing_ ? replay_.before(time_) : replay_.at(time_)),
          plane_(planeAt(state_, view)), style_(model_.style(cast_.focus).with(Dash::Solid)),
          reach_(std::min(plot.x.range.length(), plot.y.range.length()) / 2) {}

    void paint(double flashTime, bool showsGradient) {
        if (state_.atSensor().isZero(0))
            return caption("The state is zero: at rest");
        addSides();
        addHalfSpace();
        addDisc();
        addDeadband();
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

    void caption(const QString& text, QPointF at = {}) {
        plot_.moving.push_back(
            {.kind = Mark::Kind::Note, .points = {at}, .label = text, .corner = Qt::AlignCenter});
    }

    /// Shades the errors at which the followed rule would send, and outlines a shape that nothing else draws.
    void addSides() {
        const Trigger& trigger = model_.rules[cast_.focus].trigger;
        const bool isBlind =
            trigger.period || trigger.memory == Trigger::Memory::Restarting || trigger.gain == 0;
        if (isBlind)
            caption(trigger.period ? "Sends on time, wherever e is" : "No boundary: it does not watch e",
                    {plot_.x.range.at(0.5), plot_.y.range.at(0.02)});
        else
            addShape(cast_.focus);
        if (cast_.shaped && cast_.shaped != cast_.focus)
            addShape(*cast_.shaped);
    }

    void addShape(size_t rule) {
        const double sinceSent = time_ - (firing_ ? previousEvent() : since_);
        Matrix states = Matrix::Zero(state_.x.size(), 3);
        states.col(0) = state_.atSensor();
        RuleMargin own(model_, rule);
        own.moveTo(state_, time_, sinceSent);
        const PlanarMargin linear = own.over(states, state_.atSensor().norm() * plane_.basis());
        const PlanarMargin margin = [&](QPointF point) {
            return linear({expanded(point.x(), plot_.x.knee), point.y()});
        };
        const Points outline =
            silentOutline(plot_, margin, {}, rule == cast_.shaped && states.rows() <= 20 ? 30 : 14);
        if (rule == cast_.focus) {
            shadeOutside(plot_, outline, style_.faded(0.15));
            const bool waits = sinceSent < model_.rules[rule].trigger.minInterval && !firing_;
            nameSide(plot_, margin, true, waits ? "wait" : "send", style_.sized(1.35));
            nameSide(plot_, margin, false, "silent", {.ink = Ink::Muted, .size = 1.35});
        }
        if (rule == cast_.shaped)
            plot_.moving.push_back(
                {Mark::Kind::Curve, outline, boundaryStyle(rule), "Boundary of the allowed errors"});
    }

    Style boundaryStyle(size_t rule) const { return regionBoundaryStyle(model_, cast_, rule); }

    void addHalfSpace() {
        if (!cast_.halfSpace)
            return;
        const RuleModel& rule = model_.rules[*cast_.halfSpace];
        LoopState state = state_;
        if (cast_.halfSpace != cast_.focus)
            state.memory = 0;
        const HalfSpace half(*model_.loop, rule, state);
        const Points boundary = plane_.cut(half);
        const double sigma = mainValue(rule.rule);
        const QString label = !cast_.turns                                   ? "boundary"
                              : rule.trigger.memory == Trigger::Memory::None ? "σ = " + shown(sigma, 3)
                                                                             : "σ + savings";
        plot_.moving.push_back({Mark::Kind::HalfPlane, boundary, boundaryStyle(*cast_.halfSpace).faded(0),
                                "Boundary: a point, then the normal", label});
        if (!std::isfinite(half.offset))
            return;
        // The boundary passes through e if σ has grown by 2(vᵀe − offset)/xᵀWx.
        const Vector harm = plane_.basis().transpose() * half.normal;
        const auto sigmaAt = [=, knee = plot_.x.knee](QPointF to) {
            const double beyond = harm[0] + harm[1] * expanded(to.x(), knee) + harm[2] * to.y() - half.offset;
            return sigma + 2 * beyond / half.weight;
        };
        const QPointF along(-boundary[1].y(), boundary[1].x());
        const QPointF knob = boundary[0] + (cast_.turns ? plot_.y.range.at(0.09) : 0.8 * reach_) * along;
        const QPointF far = 10 * (plot_.x.range.length() + plot_.y.range.length()) * along;
        plot_.handles.push_back(
            parameterHandle(model_, *cast_.halfSpace, knob, {knob - far, knob + far}, sigmaAt));
    }

    Points ballOutline(double radius) const {
        const Points rim = plane_.rim(radius);
        return model_.loop->states() == 1
                   ? rectangle({-rim[0].x(), rim[0].x()}, {-0.06 * reach_, 0.06 * reach_})
                   : rim;
    }

    /// Its radius is fixed, so in units of ‖x‖ it swells as x shrinks.
    void addDeadband() {
        const Trigger& trigger = model_.rules[cast_.focus].trigger;
        if (!hasBall(trigger))
            return;
        const double relative =
            timesPowerOfTwo(trigger.deadband, -state_.exponent) / state_.atSensor().norm();
        plot_.moving.push_back(
            {Mark::Kind::Curve, ballOutline(std::min(plane_.cut(relative), 1e6)), deadbandStyle, "Deadband"});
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

    void addDisc() {
        const double radius = plane_.cut(cast_.radius);
        if (!(radius > 0 && radius < 1e6))
            return;
        const Style style = cast_.disc ? boundaryStyle(*cast_.disc) : guideStyle;
        const Points outline = ballOutline(radius);
        plot_.moving.push_back({Mark::Kind::Curve, outline, style, "Isotropic disc"});
        if (cast_.disc) {
            const bool isFlat = model_.loop->states() == 1;
            const auto sigmaAt = [isFlat, rest = plane_.basis().col(0).norm()](QPointF to) {
                return std::hypot(rest, to.x(), isFlat ? 0 : to.y());
            };
            plot_.handles.push_back(parameterHandle(model_, *cast_.disc, {radius, 0}, outline, sigmaAt));
        }
        if (radius < 0.06 * reach_) // too small to see
            plot_.moving.push_back({.kind = Mark::Kind::Dots,
                                    .points = {{0, 0}},
                                    .style = style.with(Marker::Ring).sized(1.5),
                                    .label = "disc, radius " + shown(radius, 2)});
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
        const QPointF where = placeOf(relativeError, replay_.before(since_));
        const Style flash{Ink::Orange, Dash::Dashed, Marker::Ring, 1, 1 - age};
        plot_.moving.push_back({Mark::Kind::Dots,
                                {where},
                                flash.with(Marker::Circle).sized(4 + 3 * age).faded(0.45 * (1 - age))});
        plot_.moving.push_back(
            {Mark::Kind::Dots, {where}, flash.sized(4 + 5 * age), firing_ ? "Event" : "", "sent"});
        plot_.moving.push_back({Mark::Kind::Arrow, {where, {0, 0}}, flash});
        if (!firing_ && !cast_.turns && cast_.halfSpace == cast_.focus) {
            const QPointF normal =
                plane_.cut(HalfSpace(*model_.loop, model_.rules[cast_.focus], replay_.before(since_)))[1];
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
    Plot plot = regionAxes(results, view, cast);
    if (model.loop->states() == 1)
        plot.still.push_back({Mark::Kind::Horizontal, {{0, 0}}, guideStyle.with(Dash::Solid)});
    plot.still.push_back({Mark::Kind::Dots, {{0, 0}}, {.ink = Ink::Muted, .size = 0.8}});

    Figure figure{{plot}};
    if (!cast.turns)
        figure.legend.push_back({model.rules[cast.focus].name, model.style(cast.focus).with(Dash::Solid)});
    for (const auto& [rule, shape] :
         {std::pair{cast.halfSpace, " boundary"}, {cast.disc, " disc"}, {cast.shaped, " boundary"}}) {
        if (rule && rule != cast.focus)
            figure.legend.push_back(
                {model.rules[*rule].name + shape, regionBoundaryStyle(model, cast, *rule)});
    }
    if (!cast.disc && std::isnormal(cast.radius))
        figure.legend.push_back(
            {(!isIdeal(model.scenario, cast.focus)              ? "Ideal loop's disc, σ = "
              : model.scenario.run.timing == Timing::Continuous ? "Certified disc, σ = "
                                                                : "Disc for continuous checks, σ = ") +
                 shown(cast.radius, 3),
             guideStyle});
    if (hasBall(model.rules[cast.focus].trigger))
        figure.legend.push_back({"Deadband", deadbandStyle});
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
    RegionPainter(plot, results, view, time).paint(windowOf(results, view).length() / 40, view.gradient);
}

} // namespace halfspace
