#include "ui/figures/live/send_set.h"

#include "core/trigger/condition.h"
#include "ui/figures/contours.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace halfspace {

namespace {

/// zᵀ·form·z for z = (1, a, b)ᵀ.
PlanarMargin quadraticOf(const Matrix& form) {
    const Matrix f = form + form.transpose();
    return [c = std::array{f(0, 0) / 2, f(0, 1), f(0, 2), f(1, 1) / 2, f(1, 2), f(2, 2) / 2}](QPointF p) {
        return c[0] + p.x() * (c[1] + c[3] * p.x() + c[4] * p.y()) + p.y() * (c[2] + c[5] * p.y());
    };
}

QPointF atShares(const Plot& plot, QPointF shares) {
    return {plot.x.range.at(shares.x()), plot.y.range.at(shares.y())};
}

} // namespace

bool hasOwnShape(const RuleModel& rule) {
    return !rule.trigger.when.empty() || rule.trigger.watched.size() > 0;
}

const Matrix& deadbandMatrix(const Loop& loop, const Trigger& trigger) {
    return trigger.watched.size() == 0 && loop.controller.isDynamic() ? loop.plant.C : trigger.watched;
}

double errorSize(const Loop& loop, const Trigger& trigger, const Vector& error) {
    const Matrix& m = deadbandMatrix(loop, trigger);
    return m.size() > 0 ? m.lazyProduct(error).norm() : error.norm();
}

LoopState firingState(Replay& replay, double time) {
    // A kick or a draw of noise at that instant comes before the rule.
    LoopState before = replay.before(time);
    LoopState firing = replay.at(time);
    before.setExponent(firing.exponent);
    firing.held = before.held;
    firing.arrived = before.arrived;
    firing.memory = before.memory;
    if (firing.steadyState.size() > 0) { // a new setpoint moves the origin of the samples too
        Vector shift = -firing.steadyState;
        if (before.steadyState.size() > 0)
            shift += before.steadyState;
        shift = shift.unaryExpr([&](double entry) { return timesPowerOfTwo(entry, -firing.exponent); });
        firing.held += shift;
        if (firing.arrived.size() > 0)
            firing.arrived += shift;
    }
    return firing;
}

RuleMargin::RuleMargin(const Model& model, size_t rule)
    : loop_(*model.loop), trigger_(model.rules[rule].trigger) {
    if (!trigger_.when.empty())
        condition_ = std::make_unique<Condition>(*model.loop, trigger_, model.scenario.run.observer.L);
}

RuleMargin::~RuleMargin() = default;

void RuleMargin::moveTo(const LoopState& state, double time, double sinceSent) {
    signal_ = state.atSensor();
    exponent_ = state.exponent;
    memory_ = state.memory;
    time_ = time;
    sinceSent_ = sinceSent;
    if (!condition_ && trigger_.watched.size() == 0)
        return;
    if (!condition_) {
        const Vector watched = trigger_.watched * signal_;
        silentForm_ = watched.dot(trigger_.state * watched);
    }
    const double atZero = std::abs(ownAt(Vector::Zero(signal_.size())));
    unit_ = std::isnormal(atZero) ? atZero : 1;
}

double RuleMargin::ownAt(const Vector& error) {
    if (condition_)
        return condition_->margin(signal_, error, time_, sinceSent_, exponent_, memory_);
    return silentForm_ + trigger_.error * trigger_.watched.lazyProduct(error).squaredNorm();
}

double RuleMargin::withDeadband(double own, double size) const {
    if (trigger_.deadband == 0)
        return own;
    const double inBand = 1 - timesPowerOfTwo(size, exponent_) / trigger_.deadband;
    return inBand > 0 ? std::fmax(own, inBand) : std::max(own, inBand);
}

double RuleMargin::at(const Vector& error) {
    return withDeadband(ownAt(error) / unit_, errorSize(loop_, trigger_, error));
}

PlanarMargin RuleMargin::over(const Matrix& states, const Matrix& errors) {
    if (condition_) {
        return [this, states, errors, x = Vector(), e = Vector()](QPointF point) mutable {
            x = states.col(0) + point.x() * states.col(1) + point.y() * states.col(2);
            e = errors.col(0) + point.x() * errors.col(1) + point.y() * errors.col(2);
            return withDeadband(condition_->margin(x, e, time_, sinceSent_, exponent_, memory_) / unit_,
                                errorSize(loop_, trigger_, e));
        };
    }
    const bool watchesAll = trigger_.watched.size() == 0;
    const Matrix x = watchesAll ? states : Matrix(trigger_.watched * states);
    const Matrix e = watchesAll ? errors : Matrix(trigger_.watched * errors);
    const Matrix squared = e.transpose() * e;
    Matrix form = trigger_.gain *
                  (x.transpose() * (trigger_.state * x + 2 * trigger_.cross * e) + trigger_.error * squared);
    form(0, 0) += memory_;
    if (trigger_.deadband == 0)
        return quadraticOf(form);
    const Matrix& m = deadbandMatrix(loop_, trigger_);
    const Matrix banded = m.size() > 0 ? Matrix(m * errors) : errors;
    return [this, own = quadraticOf(form), size = quadraticOf(banded.transpose() * banded)](QPointF point) {
        return withDeadband(own(point), std::sqrt(std::max(0.0, size(point))));
    };
}

Points marginAlong(const Results& results, size_t rule, const Trace& trace) {
    RuleMargin margin(*results.live.model, rule);
    const Run& run = results.live->runs()[rule];
    Points points;
    LoopState state;
    for (size_t i = 0; i < trace.time.size(); ++i) {
        trace.load(i, state);
        const double time = trace.time[i];
        const Vector error = state.atSensor() - state.held;
        margin.moveTo(state, time,
                      time - lastTransmission(run, error.isZero(0) ? time : std::nextafter(time, 0.0)));
        points << QPointF(time, margin.at(error));
    }
    return points;
}

Points silentOutline(const Plot& plot, const Trigger& trigger, const PlanarMargin& margin, QPointF centre) {
    // A formula of many states is slow to evaluate, and a quadratic alone has no corners to find.
    const bool isQuadratic = trigger.when.empty() && trigger.deadband == 0;
    const int rings = !trigger.when.empty() && trigger.state.rows() > 20 ? 10 : isQuadratic ? 20 : 30;
    const auto reachOver = [](Span range, double from) {
        return std::max(from - range.from, range.to - from);
    };
    const QPointF reach(reachOver(plot.x.range, centre.x()), reachOver(plot.y.range, centre.y()));
    const auto inPlot = [&](QPointF point) {
        return centre + QPointF(reach.x() * point.x(), reach.y() * point.y());
    };
    // Outside a formula's domain, the rule does not fire.
    const auto silent = [&](QPointF point) {
        const double value = margin(inPlot(point));
        return std::isnan(value) ? 1 : value;
    };
    Points curve;
    for (const Points& outline : outlinesWherePositive(silent, 1, rings)) {
        for (const QPointF& point : outline)
            curve << inPlot(point);
        curve << curveBreak;
    }
    return curve;
}

void shadeOutside(Plot& plot, const Points& outline, Style style) {
    const auto widened = [](Span range) { return Span{range.at(-1.5), range.at(2.5)}; };
    std::vector<Points> rings{rectangle(widened(plot.x.range), widened(plot.y.range))};
    const Points holes(outline.rbegin(), outline.rend()); // a ring that runs backwards is a hole
    for (const QPointF& point : holes) {
        if (std::isnan(point.x()))
            rings.emplace_back();
        else
            rings.back() << point;
    }
    plot.moving.push_back({Mark::Kind::Area, filling(rings), style, "Send"});
}

void nameSide(Plot& plot, const PlanarMargin& margin, bool sends, const QString& word, Style style) {
    static const Points spots{{0.88, 0.03}, {0.93, 0.03}, {0.12, 0.03}, {0.88, 0.84},
                              {0.12, 0.78}, {0.5, 0.03},  {0.5, 0.84},  {0.5, 0.62},
                              {0.5, 0.3},   {0.5, 0.54},  {0.5, 0.38}};
    // The word stands a line above its point.
    static const Points probes{{-0.055, 0.01}, {0.055, 0.01}, {-0.055, 0.08}, {0.055, 0.08}};
    for (const QPointF& spot : spots) {
        const auto isOnSide = [&](QPointF probe) {
            return (margin(atShares(plot, spot + probe)) <= 0) == sends;
        };
        if (std::ranges::all_of(probes, isOnSide))
            return plot.moving.push_back({.kind = Mark::Kind::Note,
                                          .points = {atShares(plot, spot)},
                                          .style = style,
                                          .label = word,
                                          .corner = Qt::AlignCenter});
    }
}

} // namespace halfspace
