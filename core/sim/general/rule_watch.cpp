#include "core/sim/general/rule_watch.h"

#include "core/formula/series/swelling.h"
#include "core/sim/engine/held_form.h"
#include "core/sim/general/scaling.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {
namespace {

bool isZeroThroughout(const series::Scalar& terms, int degree) {
    return std::all_of(terms.begin(), terms.begin() + degree + 1, [](double term) { return term == 0; });
}

} // namespace

RuleWatch::RuleWatch(const LoopModel& model)
    : trigger_(model.node.trigger), isOnGrid_(model.node.schedule.isOnGrid()),
      condition_(trigger_.when.empty()
                     ? nullptr
                     : std::make_unique<Condition>(*model.design, trigger_, model.sensor.observer.L)),
      ofMargin_(HeldForm::ofTrigger(trigger_).xx),
      ofError_(Matrix::Identity(trigger_.state.rows(), trigger_.state.rows())),
      signal_(trigger_.state.rows()), error_(signal_.size()), laterError_(signal_.size()),
      gradient_(signal_.size()), watched_(trigger_.watched.rows()) {}

std::string RuleWatch::fault() const {
    const std::string fault = condition_->expansion().domainFault();
    return fault.empty() ? "overflows" : fault;
}

void RuleWatch::loadSignals(const LoopState& state) {
    const Vector& s = state.atSensor();
    if (trigger_.watched.size() > 0) {
        signal_.noalias() = trigger_.watched.lazyProduct(s);
        error_.noalias() = trigger_.watched.lazyProduct(s - state.held);
        return;
    }
    withSize(s.size(), [&](auto n) {
        for (Index i = 0; i < n; ++i) {
            signal_[i] = s[i];
            error_[i] = s[i] - state.held[i];
        }
    });
}

double RuleWatch::form(const LoopState& state) {
    loadSignals(state);
    return formOfSignals();
}

double RuleWatch::formOfSignals() {
    return withSize(
        signal_.size(), [&, ofState = trigger_.state.data(), cross = trigger_.cross.data()](auto n) {
            double q = 0;
            for (Index i = 0; i < n; ++i) {
                double byState = 0;
                double byError = 0;
                double byCross = 0;
                for (Index k = 0; k < n; ++k) {
                    byState += ofState[i * n + k] * signal_[k];
                    byError += cross[k * n + i] * error_[k];
                    byCross += cross[i * n + k] * signal_[k];
                }
                q += signal_[i] * (byState + 2 * byError) + trigger_.error * error_[i] * error_[i];
                gradient_[i] = byState + byError + byCross + trigger_.error * error_[i];
            }
            return q;
        });
}

void RuleWatch::transmitted(LoopState& state) {
    if (trigger_.memory == Trigger::Memory::Restarting)
        state.memory = -trigger_.gain * form(state);
    else if (!isOnGrid_)
        state.memory = std::max(0.0, state.memory);
}

double RuleWatch::scaledDeadband(const LoopState& state) const {
    return std::min(1e150, inUnitsOf(state, trigger_.deadband));
}

RuleWatch::Kind RuleWatch::check(const LoopState& state, double time, double sinceSent) {
    double margin = trigger_.gain * form(state) + state.memory;
    if (trigger_.deadband > 0 && !(error_.norm() >= scaledDeadband(state)))
        return Kind::Silent;
    if (trigger_.period)
        return Kind::Due;
    if (condition_)
        margin = condition_->margin(signal_, error_, time, sinceSent, state.exponent);
    if (!(margin < 0) && signal_.isZero(0) && error_.isZero(0))
        return Kind::Silent;
    if (condition_ && std::isnan(margin))
        return Kind::OutOfDomain;
    return (condition_ ? condition_->holds(margin) : margin <= 0) ? Kind::Due : Kind::Silent;
}

void RuleWatch::follow(const LoopState& state, const Stretch& stretch) {
    stretch_ = stretch;
    signalsAreKnown_ = false;
    if (trigger_.memory == Trigger::Memory::None)
        return;
    expandForm(state);
    // η̇ = −decay·η + q, term by term.
    const double feed = trigger_.memory == Trigger::Memory::Integrating ? stretch.length : 0.0;
    const double leak = trigger_.decay * stretch.length;
    double memory = state.memory;
    for (int j = 0; j <= stretch.degree; ++j) {
        const double term = margin_[j];
        memory_[j] = memory;
        margin_[j] = trigger_.gain * term + memory;
        memory = feed / (j + 1) * term - leak / (j + 1) * memory;
    }
}

double RuleWatch::memoryAt(double s) const {
    return trigger_.memory == Trigger::Memory::None ? 0.0
                                                    : series::valueAt(memory_.data(), stretch_.degree, s);
}

void RuleWatch::expandSignals(const LoopState& state) {
    if (std::exchange(signalsAreKnown_, true))
        return;
    loadSignals(state);
    signals_ = trigger_.watched.size() == 0 ? stretch_.sensed : watched_[0];
    for (Index i = 0; i < watched_.size(); ++i) {
        std::fill_n(watched_[i], stretch_.degree + 1, 0.0);
        for (Index k = 0; k < trigger_.watched.cols(); ++k) {
            for (int j = 1; j <= stretch_.degree; ++j)
                watched_[i][j] += trigger_.watched(i, k) * stretch_.sensed[k * series::Block::spacing + j];
        }
    }
}

void RuleWatch::expandForm(const LoopState& state) {
    expandSignals(state);
    const double value = formOfSignals();
    ofMargin_.expand(value, gradient_, signals_, stretch_.degree, margin_);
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

double RuleWatch::leavesBall(const LoopState& state) {
    series::Scalar ball;
    ofError_.expand(-roomInBall(state, error_), error_, signals_, stretch_.degree, ball, -1);
    return series::firstRoot(ball.data(), stretch_.degree, stretch_.last);
}

RuleWatch::Finding RuleWatch::search(const LoopState& state, double sinceSent, double least) {
    expandSignals(state);
    const auto silentUpTo = [&](double s) {
        return Finding{Kind::Silent, std::min(1.0, s + least / stretch_.length)};
    };
    const auto isDueAt = [&](double s) {
        return trigger_.period || series::valueAt(margin_.data(), stretch_.degree, s) <= 0;
    };
    // Inside the deadband the rule does not matter, and neither does the domain of a typed condition. If the
    // deadband set the last event, it is likely to set this one, and the margin's root is not needed.
    double leaves = never;
    if (trigger_.deadband > 0 && (condition_ || ballDecides_) && roomInBall(state, error_) > 0) {
        leaves = leavesBall(state);
        if (leaves == never || condition_)
            return silentUpTo(leaves);
    }
    if (!condition_ && !trigger_.period && trigger_.memory == Trigger::Memory::None)
        expandForm(state);
    if (leaves < never && isDueAt(leaves))
        return {Kind::Due, leaves};

    const Finding own = condition_ ? searchCondition(state, sinceSent, least) : searchMargin(sinceSent);
    if (own.kind != Kind::Due || trigger_.deadband == 0 || own.s > stretch_.last)
        return own;
    series::valuesAt(error_.data(), signals_, stretch_.degree, own.s, laterError_);
    ballDecides_ = roomInBall(state, laterError_) > 0;
    if (!ballDecides_)
        return own;

    // The rule is due inside the ball. It fires where e leaves that, unless it has recovered by then.
    if (leaves == never)
        leaves = leavesBall(state);
    if (leaves <= own.s || leaves > 1)
        return silentUpTo(std::max(leaves, own.s));
    return isDueAt(leaves) ? Finding{Kind::Due, leaves} : silentUpTo(leaves);
}

RuleWatch::Finding RuleWatch::searchMargin(double sinceSent) {
    if (trigger_.period)
        return {Kind::Due, 0};
    if (trigger_.memory == Trigger::Memory::Restarting && sinceSent == 0)
        margin_[0] = 0; // but for rounding, it is
    const double root = series::firstRoot(margin_.data(), stretch_.degree, stretch_.last);
    return root < never ? Finding{Kind::Due, root} : Finding{Kind::Silent, 1};
}

RuleWatch::Finding RuleWatch::searchCondition(const LoopState& state, double sinceSent, double least) {
    const int degree = stretch_.degree;
    const double leastShare = std::min(1.0, least / stretch_.length);
    formula::Expansion& expansion = condition_->expansion();
    // After a short reach the next is short too, and the terms for a whole step could overflow.
    double tried = sinceSent > 0 ? std::clamp(1e3 * lastReach_ / stretch_.length, leastShare, 1.0) : 1.0;
    double reach = expandCondition(state, sinceSent, tried);
    const double value = margin_[0];
    while (reach == 0 && expansion.isRegular() && std::isfinite(value) && tried > leastShare) // an overflow
        reach = expandCondition(state, sinceSent, tried *= 1e-4);

    lastReach_ = std::max(least, reach * tried * stretch_.length);

    bool rests = state.held.isZero(0);
    for (int i = 0; i < signal_.size(); ++i)
        rests = rests && isZeroThroughout(expansion.input(i), degree);
    if (!std::isfinite(value) && rests) // as norm(e)/norm(x) is
        return {Kind::Silent, 1};
    // The condition counts only after the transmission, so e/tau may be 0/0 at it.
    if (!std::isfinite(value) && sinceSent > 0 && !(value > 0 && expansion.domainFault().empty()))
        return {value < 0 && expansion.domainFault().empty() ? Kind::Due : Kind::OutOfDomain, 0};
    if (reach * tried < leastShare)
        return value < 0 && sinceSent > 0 ? Finding{Kind::Due, 0} : Finding{Kind::Silent, leastShare};

    const double smooth = series::firstCorner(expansion, degree, reach);
    const double share = std::min(reach, smooth + leastShare / tried);
    series::shorten(margin_.data(), degree, share);
    if (isZeroThroughout(margin_, degree) && condition_->holds(0) && !rests)
        return {Kind::Due, 0};
    const double root = series::firstRoot(margin_.data(), degree);
    return {root < never ? Kind::Due : Kind::Silent, std::min(1.0, root) * share * tried};
}

/// Over that share of the step. Returns the share of that over which the series holds.
double RuleWatch::expandCondition(const LoopState& state, double sinceSent, double share) {
    formula::Expansion& expansion = condition_->expansion();
    const auto n = static_cast<int>(signal_.size());
    const int degree = stretch_.degree;
    const double unit = condition_->unit(state.exponent);
    for (int i = 0; i < n; ++i) {
        expansion.input(i)[0] = unit * signal_[i];
        for (int j = 1; j <= degree; ++j)
            expansion.input(i)[j] = unit * signals_[i * series::Block::spacing + j];
        series::shorten(expansion.input(i).data(), degree, share);
        expansion.input(n + i) = expansion.input(i);
        expansion.input(n + i)[0] = unit * error_[i];
        expansion.input(2 * n + i)[0] = unit * state.held[i];
    }
    expansion.input(3 * n) = {stretch_.time, share * stretch_.length};
    expansion.input(3 * n + 1) = {sinceSent, share * stretch_.length};
    expansion.expandUpTo(degree);
    margin_ = expansion.output(0);
    const double reach = expansion.isRegular() ? series::reach(margin_.data(), degree) : 0.0;
    return reach > 0 && expansion.canSwell() ? formula::steadyShare(expansion, degree, reach) : reach;
}

} // namespace halfspace
