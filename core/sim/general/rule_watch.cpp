#include "core/sim/general/rule_watch.h"

#include "core/sim/general/scaling.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

RuleWatch::RuleWatch(const LoopModel& model, size_t node, const Stretch& stretch, SharedAllowance* shared)
    : trigger_(model.nodes.trigger), stretch_(stretch), node_(static_cast<Index>(node)),
      isOneOfSeveral_(model.nodes.areSeveral()), isOnGrid_(model.nodes.schedule.isOnGrid()),
      signals_(model, node, shared),
      condition_(trigger_.when.empty() ? nullptr : std::make_unique<ConditionWatch>(model, node)),
      ofError_(Matrix::Identity(signals_.error().size(), signals_.error().size())),
      laterError_(signals_.error().size()) {}

void RuleWatch::restart() {
    if (condition_)
        condition_->restart();
    ballDecides_ = false;
}

double RuleWatch::form(const LoopState& state) {
    signals_.load(state);
    return signals_.form(state);
}

void RuleWatch::transmitted(LoopState& state) {
    if (trigger_.memory == Trigger::Memory::Restarting)
        eta(state) = -trigger_.gain * form(state);
    else if (trigger_.memory == Trigger::Memory::Integrating && !isOnGrid_)
        eta(state) = std::max(0.0, eta(state));
}

double RuleWatch::scaledDeadband(const LoopState& state) const {
    return std::min(1e150, inUnitsOf(state, trigger_.deadband));
}

RuleWatch::Kind RuleWatch::check(const LoopState& state, double time, double sinceSent) {
    double margin = trigger_.gain * form(state) + etaOf(state);
    if (trigger_.deadband > 0 && !(signals_.error().norm() >= scaledDeadband(state)))
        return Kind::Silent;
    if (trigger_.period)
        return Kind::Due;
    if (isOneOfSeveral_ && signals_.error().isZero(0))
        return Kind::Silent;
    if (condition_)
        margin = condition_->margin({state, etaOf(state), time, sinceSent});
    if (!(margin < 0) && signals_.isAtRest())
        return Kind::Silent;
    if (condition_ && std::isnan(margin))
        return Kind::OutOfDomain;
    return (condition_ ? condition_->holds(margin) : margin <= 0) ? Kind::Due : Kind::Silent;
}

double RuleWatch::follow(const LoopState& state, double least, bool isStraight) {
    const Stretch& stretch = stretch_;
    double memory = etaOf(state);
    if (trigger_.memory == Trigger::Memory::Typed) {
        const ConditionWatch::Moment now{state, memory, stretch.time, stretch.time - state.sentAt[node_]};
        if (!isStraight)
            return condition_->expandEta(now, stretch, least, memory_);
        memory_ = {memory, stretch.length * condition_->rate(now)};
        return std::isfinite(memory_[1]) ? 1 : std::numeric_limits<double>::quiet_NaN();
    }
    const bool integrates = trigger_.memory == Trigger::Memory::Integrating;
    if (isStraight) {
        memory_ = {memory, integrates ? stretch.length * (form(state) - trigger_.decay * memory)
                                      : std::expm1(-trigger_.decay * stretch.length) * memory};
        return 1;
    }
    expandSignals(state);
    signals_.expandForm(state, stretch, margin_);
    // η̇ = −decay·η + q, term by term.
    const double feed = integrates ? stretch.length : 0.0;
    const double leak = trigger_.decay * stretch.length;
    for (int j = 0; j <= stretch.degree; ++j) {
        const double term = margin_[j];
        memory_[j] = memory;
        margin_[j] = trigger_.gain * term + memory;
        memory = feed / (j + 1) * term - leak / (j + 1) * memory;
    }
    return 1;
}

void RuleWatch::expandSignals(const LoopState& state) {
    signals_.load(state);
    signals_.expand(stretch_);
}

/// δ² − ‖e‖², which is positive inside the deadband.
double RuleWatch::roomInBall(const LoopState& state, const Vector& error) const {
    const double radius = scaledDeadband(state);
    return withSize(error.size(), [&](auto n) {
        double room = radius * radius;
        for (Index i = 0; i < n; ++i)
            room -= error[i] * error[i];
        return room;
    });
}

double RuleWatch::leavesBall(const LoopState& state, double last) {
    series::Scalar ball;
    ofError_.expand(-roomInBall(state, signals_.error()), signals_.error(), signals_.errorTerms(),
                    stretch_.degree, ball, -1);
    return series::firstRoot(ball.data(), stretch_.degree, last);
}

bool RuleWatch::hasNothingToSend() const {
    bool isZero = !trigger_.period && signals_.error().isZero(0);
    for (Index i = 0; i < signals_.error().size() && isZero; ++i)
        isZero =
            Vector::Map(signals_.errorTerms() + i * series::Block::spacing + 1, stretch_.degree).isZero(0);
    return isZero;
}

Finding RuleWatch::search(const LoopState& state, double sinceSent, double last, double least) {
    const bool hasEta = trigger_.memory != Trigger::Memory::None;
    if (isOneOfSeveral_ && stretch_.order <= 1 && !hasEta && !condition_ && !trigger_.period) {
        const double due = signals_.dueOnLine(state, stretch_, scaledDeadband(state));
        return due <= 1 ? Finding{Kind::Due, due} : Finding{Kind::Silent, 1};
    }
    if (!hasEta || condition_) // else follow() has
        expandSignals(state);
    if (isOneOfSeveral_ &&
        (signals_.isSurelySilent(stretch_, last, scaledDeadband(state)) || hasNothingToSend()))
        return {Kind::Silent, 1};
    const auto silentUpTo = [&](double s) {
        return Finding{Kind::Silent, std::min(1.0, s + least / stretch_.length)};
    };
    const auto isDueAt = [&](double s) {
        return trigger_.period || series::valueAt(margin_.data(), stretch_.degree, s) <= 0;
    };
    // Inside the deadband the rule does not matter, and neither does the domain of a typed condition. If the
    // deadband set the last event, it is likely to set this one, and the margin's root is not needed.
    double leaves = never;
    if (trigger_.deadband > 0 && (condition_ || ballDecides_) && roomInBall(state, signals_.error()) > 0) {
        leaves = leavesBall(state, last);
        if (leaves == never || condition_)
            return silentUpTo(leaves);
    }
    if (!condition_ && !trigger_.period && trigger_.memory == Trigger::Memory::None)
        signals_.expandForm(state, stretch_, margin_);
    if (leaves < never && isDueAt(leaves))
        return {Kind::Due, leaves};

    const Finding own = condition_ ? condition_->search({state, etaOf(state), stretch_.time, sinceSent},
                                                        stretch_, memory_, least)
                                   : searchMargin(sinceSent, last);
    if (own.kind != Kind::Due || trigger_.deadband == 0 || own.s > last)
        return own;
    series::valuesAt(signals_.error().data(), signals_.errorTerms(), stretch_.degree, own.s, laterError_);
    ballDecides_ = roomInBall(state, laterError_) > 0;
    if (!ballDecides_)
        return own;

    // The rule is due inside the ball. It fires where e leaves that, unless it has recovered by then.
    if (leaves == never)
        leaves = leavesBall(state, last);
    if (leaves <= own.s || leaves > 1)
        return silentUpTo(std::max(leaves, own.s));
    return isDueAt(leaves) ? Finding{Kind::Due, leaves} : silentUpTo(leaves);
}

Finding RuleWatch::searchMargin(double sinceSent, double last) {
    if (trigger_.period)
        return {Kind::Due, 0};
    if (trigger_.memory == Trigger::Memory::Restarting && sinceSent == 0)
        margin_[0] = 0; // but for rounding, it is
    const double root = series::firstRoot(margin_.data(), stretch_.degree, last);
    return root < never ? Finding{Kind::Due, root} : Finding{Kind::Silent, 1};
}

} // namespace halfspace
