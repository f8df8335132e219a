#include "ui/figures/live/allowed_errors.h"

#include "core/trigger/condition.h"
#include "ui/figures/contours.h"
#include "ui/figures/marks.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

Style allowedStyle(const Model& model, size_t rule, size_t focus) {
    return model.style(rule).faded(rule == focus ? 0.2 : 0.08);
}

/// The rule whose shape the region shows: the followed one if it has its own, else the first such in view.
std::optional<size_t> shapedRule(const Model& model, size_t focus) {
    if (hasOwnShape(model.rules[focus]))
        return focus;
    for (const size_t rule : model.visibleRules()) {
        if (hasOwnShape(model.rules[rule]))
            return rule;
    }
    return std::nullopt;
}

} // namespace

bool hasOwnShape(const RuleModel& rule) {
    return !rule.trigger.when.empty() || rule.trigger.watched.size() > 0;
}

RuleMargin::RuleMargin(const Model& model, size_t rule) : trigger_(model.rules[rule].trigger) {
    if (!trigger_.when.empty())
        condition_ = std::make_unique<Condition>(*model.loop, trigger_, model.scenario.run.observer.L);
}

RuleMargin::~RuleMargin() = default;

void RuleMargin::moveTo(const LoopState& state, double time, double sinceSent) {
    signal_ = state.atSensor();
    exponent_ = state.exponent;
    time_ = time;
    sinceSent_ = sinceSent;
    if (!condition_) {
        const Vector watched = trigger_.watched * signal_;
        silentForm_ = watched.dot(trigger_.state * watched);
    }
    const double atZero = std::abs(ownAt(Vector::Zero(signal_.size())));
    unit_ = std::isnormal(atZero) ? atZero : 1;
}

double RuleMargin::ownAt(const Vector& error) {
    if (condition_)
        return condition_->margin(signal_, error, time_, sinceSent_, exponent_);
    return silentForm_ + trigger_.error * trigger_.watched.lazyProduct(error).squaredNorm();
}

double RuleMargin::at(const Vector& error) {
    const double own = ownAt(error) / unit_;
    if (trigger_.deadband == 0)
        return own;
    const double size = condition_ ? error.norm() : trigger_.watched.lazyProduct(error).norm();
    const double inBand = 1 - timesPowerOfTwo(size, exponent_) / trigger_.deadband;
    return inBand > 0 ? std::fmax(own, inBand) : std::max(own, inBand);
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

void addAllowedErrors(Plot& plot, const Model& model, size_t focus, const ErrorPlane& plane,
                      const LoopState& state, double time, double sinceSent) {
    const std::optional<size_t> rule = shapedRule(model, focus);
    if (!rule)
        return;
    // The plane passes through the present error, along these two directions.
    const Index n = model.loop->states();
    const double size = state.atSensor().norm();
    Vector first(n);
    Vector second(n);
    for (Index i = 0; i < n; ++i) {
        const QPointF unit = size * plane.project(Vector::Unit(n, i));
        first[i] = unit.x();
        second[i] = unit.y();
    }
    const Vector present = state.atSensor() - state.held;
    const QPointF here = plane.project(present) / size;
    const Vector origin = present - here.x() * first - here.y() * second;

    RuleMargin margin(model, *rule);
    margin.moveTo(state, time, sinceSent);
    Vector error(n);
    const double reach = std::max({std::abs(plot.x.range.from), std::abs(plot.x.range.to),
                                   std::abs(plot.y.range.from), std::abs(plot.y.range.to)});
    const std::vector<Points> outlines = outlinesWherePositive(
        [&](QPointF point) { return margin.at(error = origin + point.x() * first + point.y() * second); },
        reach, n > 20 ? 10 : 30);
    if (outlines.empty())
        return;
    Points boundary;
    for (const Points& outline : outlines)
        boundary << outline << curveBreak;
    const Style style = allowedStyle(model, *rule, focus);
    plot.moving.push_back({Mark::Kind::Area, filling(outlines), style});
    plot.moving.push_back({Mark::Kind::Curve, boundary,
                           (*rule == focus ? style.with(Dash::Solid) : style.sized(0.8)).faded(1),
                           "Boundary of the allowed errors"});
}

void addAllowedErrorsLegend(Figure& figure, const Model& model, size_t focus) {
    if (const std::optional<size_t> rule = shapedRule(model, focus))
        figure.legend.push_back(
            {model.rules[*rule].name + ": allowed", allowedStyle(model, *rule, focus), false, false, true});
}

} // namespace halfspace
