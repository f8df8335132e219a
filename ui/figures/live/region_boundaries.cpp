#include "ui/figures/live/region_boundaries.h"

#include "core/text/table.h"
#include "ui/figures/handles.h"
#include "ui/figures/live/send_set.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr Style deadbandStyle{Ink::Purple, Dash::Dotted, Marker::Circle, 0.9, 0.1};

/// The deadband of a rule that watches only Me is no ball in the space of e.
bool hasBall(const Loop& loop, const Trigger& trigger) {
    return trigger.deadband > 0 && deadbandMatrix(loop, trigger).size() == 0;
}

/// The other rules' boundaries are only for comparison.
Style regionBoundaryStyle(const Model& model, const RegionCast& cast, size_t rule) {
    return model.style(rule)
        .with(rule == cast.focus ? Dash::Solid : Dash::Dashed)
        .sized(rule == cast.focus ? 1.4 : 0.8);
}

class BoundaryPainter {
public:
    BoundaryPainter(Plot& plot, const Model& model, const RegionCast& cast, const ErrorPlane& plane,
                    const LoopState& state, double time, double sinceSent)
        : plot_(plot), model_(model), cast_(cast), plane_(plane), state_(state), time_(time),
          sinceSent_(sinceSent), reach_(std::min(plot.x.range.length(), plot.y.range.length()) / 2) {}

    void paint() {
        addSides();
        addHalfSpace();
        addDisc();
        addDeadband();
    }

private:
    /// Shades the errors at which the followed rule would send, and outlines a shape that nothing else draws.
    void addSides() {
        const Trigger& trigger = model_.rules[cast_.focus].trigger;
        const bool isBlind =
            trigger.period || trigger.memory == Trigger::Memory::Restarting || trigger.gain == 0;
        if (isBlind)
            plot_.moving.push_back({.kind = Mark::Kind::Note,
                                    .points = {{plot_.x.range.at(0.5), plot_.y.range.at(0.02)}},
                                    .label = trigger.period ? "Sends on time, wherever e is"
                                                            : "No boundary: it does not watch e",
                                    .corner = Qt::AlignCenter});
        else
            addShape(cast_.focus);
        if (cast_.shaped && cast_.shaped != cast_.focus)
            addShape(*cast_.shaped);
    }

    void addShape(size_t rule) {
        Matrix states = Matrix::Zero(state_.x.size(), 3);
        states.col(0) = state_.atSensor();
        RuleMargin own(model_, rule);
        own.moveTo(state_, time_, sinceSent_);
        const PlanarMargin linear = own.over(states, state_.atSensor().norm() * plane_.basis());
        const PlanarMargin margin = [&](QPointF point) {
            return linear({expanded(point.x(), plot_.x.knee), point.y()});
        };
        const Points outline = silentOutline(plot_, model_.rules[rule].trigger, margin, {});
        if (rule == cast_.focus) {
            shadeOutside(plot_, outline, model_.style(rule).faded(0.15));
            const bool waits = sinceSent_ < (1 - 1e-9) * model_.rules[rule].trigger.minInterval;
            nameSide(plot_, margin, true, waits ? "wait" : sendWord(model_.rules[rule].trigger),
                     model_.style(rule).sized(1.35));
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
        const QPointF knob = boundary[0] + (cast_.turns ? plot_.y.range.at(0.6) : 0.8 * reach_) * along;
        const QPointF far = 10 * (plot_.x.range.length() + plot_.y.range.length()) * along;
        plot_.handles.push_back(
            parameterHandle(model_, *cast_.halfSpace, knob, {knob - far, knob + far}, sigmaAt));
    }

    Points ballOutline(double radius) const {
        return model_.loop->states() == 1 ? rectangle({-radius, radius}, {-0.06 * reach_, 0.06 * reach_})
                                          : circle(radius);
    }

    /// Its radius is fixed, so in units of ‖x‖ it swells as x shrinks.
    void addDeadband() {
        const Trigger& trigger = model_.rules[cast_.focus].trigger;
        if (!hasBall(*model_.loop, trigger))
            return;
        const double relative =
            timesPowerOfTwo(trigger.deadband, -state_.exponent) / state_.atSensor().norm();
        const Points outline = ballOutline(std::min(plane_.cut(relative), 1e6));
        plot_.moving.push_back({Mark::Kind::Area, outline, deadbandStyle});
        plot_.moving.push_back({Mark::Kind::Curve, outline, deadbandStyle.faded(1), "Deadband"});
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
            const QPointF knob = radius * (isFlat ? QPointF(-1, 0) : QPointF(0.6, 0.8));
            plot_.handles.push_back(parameterHandle(model_, *cast_.disc, knob, outline, sigmaAt));
        }
        if (radius < 0.06 * reach_) // too small to see
            plot_.moving.push_back({.kind = Mark::Kind::Dots,
                                    .points = {{0, 0}},
                                    .style = style.with(Marker::Ring).sized(1.5),
                                    .label = "disc, radius " + shown(radius, 2)});
    }

    Plot& plot_;
    const Model& model_;
    const RegionCast& cast_;
    const ErrorPlane& plane_;
    const LoopState& state_;
    double time_;
    double sinceSent_;
    double reach_;
};

} // namespace

void addBoundaries(Plot& plot, const Model& model, const RegionCast& cast, const ErrorPlane& plane,
                   const LoopState& state, double time, double sinceSent) {
    BoundaryPainter(plot, model, cast, plane, state, time, sinceSent).paint();
}

std::vector<LegendEntry> boundaryLegend(const Model& model, const RegionCast& cast) {
    std::vector<LegendEntry> legend;
    if (!cast.turns)
        legend.push_back({model.rules[cast.focus].name, model.style(cast.focus).with(Dash::Solid)});
    for (const auto& [rule, shape] :
         {std::pair{cast.halfSpace, " boundary"}, {cast.disc, " disc"}, {cast.shaped, " boundary"}}) {
        if (rule && rule != cast.focus)
            legend.push_back({model.rules[*rule].name + shape, regionBoundaryStyle(model, cast, *rule)});
    }
    if (!cast.disc && std::isnormal(cast.radius))
        legend.push_back(
            {(!isIdeal(model.scenario, cast.focus)              ? "Ideal loop's disc, σ = "
              : model.scenario.run.timing == Timing::Continuous ? "Certified disc, σ = "
                                                                : "Disc for continuous checks, σ = ") +
                 shown(cast.radius, 3),
             guideStyle});
    if (hasBall(*model.loop, model.rules[cast.focus].trigger))
        legend.push_back({"Deadband", deadbandStyle, false, false, true});
    return legend;
}

} // namespace halfspace
