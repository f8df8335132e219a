#include "core/sim/general/condition_watch.h"

#include "core/formula/series/swelling.h"
#include "core/sim/general/watched_signals.h"

#include <algorithm>
#include <cmath>

namespace halfspace {
namespace {

bool isZeroUpTo(const double* terms, int first, int last) {
    return std::all_of(terms + first, terms + last + 1, [](double term) { return term == 0; });
}

bool restsOver(const LoopState& state, const Stretch& stretch) {
    bool rests = state.atSensor().isZero(0) && state.held.isZero(0) && state.error.isZero(0);
    for (Index i = 0; i < state.x.size() && rests; ++i)
        rests = isZeroUpTo(stretch.sensed + i * series::Block::spacing, 1, stretch.degree);
    return rests;
}

} // namespace

ConditionWatch::ConditionWatch(const LoopModel& model, size_t node)
    : when_(*model.design, model.nodes.trigger, model.sensor.observer.L, "rule", node),
      error_(when_.inputs().sample - when_.inputs().error) {
    if (model.nodes.trigger.memory == Trigger::Memory::Typed)
        rate_.emplace(*model.design, model.nodes.trigger, model.sensor.observer.L, "rule", node,
                      Condition::Part::EtaRate);
}

std::string ConditionWatch::fault() {
    const std::string fault = (rateFails_ ? *rate_ : when_).expansion().domainFault();
    return (rateFails_ ? "The rate of eta " : "The condition ") + (fault.empty() ? "overflows" : fault);
}

double ConditionWatch::valueOf(Condition& formula, const Moment& now) {
    for (Index i = 0; i < error_.size(); ++i)
        error_[i] = errorOf(now.state, i);
    rateFails_ = &formula != &when_;
    return formula.margin(now.state.atSensor(), error_, now.time, now.sinceSent, now.state.exponent, now.eta,
                          now.state.anchor);
}

double ConditionWatch::expand(Condition& formula, const Moment& now, const Stretch& stretch,
                              const series::Scalar& eta, double share) {
    const LoopState& state = now.state;
    const RuleInputs& at = formula.inputs();
    formula::Expansion& expansion = formula.expansion();
    const int degree = stretch.degree;
    const double unit = formula.unit(state.exponent);
    const auto term = [](const double* block, int entry, int j) {
        return block[entry * series::Block::spacing + j];
    };
    for (const int input : formula.usedInputs()) {
        series::Scalar& terms = expansion.input(input);
        const auto fill = [&](double factor, double value, auto termOf) {
            terms[0] = factor * value;
            for (int j = 1; j <= degree; ++j)
                terms[j] = factor * termOf(j);
        };
        if (input < at.error) {
            fill(unit, state.atSensor()[input], [&](int j) { return term(stretch.sensed, input, j); });
        } else if (input < at.sample) {
            fill(unit, errorOf(state, input - at.error),
                 [&](int j) { return term(stretch.error, input - at.error, j); });
        } else if (const int i = input - at.sample; input < at.time) {
            fill(unit, state.error.size() > 0 ? state.atSensor()[i] - state.error[i] : state.held[i],
                 [&](int j) { return term(stretch.sensed, i, j) - term(stretch.error, i, j); });
        } else if (input < at.eta) {
            terms = {input == at.time ? now.time : now.sinceSent, stretch.length};
        } else if (input == at.eta) {
            fill(unit * unit, eta[0], [&](int j) { return eta[j]; });
        } else {
            fill(unit, timesPowerOfTwo(state.anchor[input - at.anchor], -state.exponent), [&](int j) {
                return timesPowerOfTwo(term(stretch.anchor, input - at.anchor, j),
                                       stretch.anchorExponent - state.exponent);
            });
        }
        series::shorten(terms.data(), degree, share);
    }
    rateFails_ = &formula != &when_;
    expansion.expandUpTo(degree);
    const double reach = expansion.isRegular() ? series::reach(expansion.output(0).data(), degree) : 0.0;
    return reach > 0 && expansion.canSwell() ? formula::steadyShare(expansion, degree, reach) : reach;
}

double ConditionWatch::expandEta(const Moment& now, const Stretch& stretch, double least,
                                 series::Scalar& eta) {
    // Where the rate is not linear in η, each pass of Picard's iteration gets one more term right.
    const std::vector<int>& used = rate_->usedInputs();
    const int passes =
        std::binary_search(used.begin(), used.end(), rate_->inputs().eta) ? stretch.degree + 1 : 1;
    const series::Scalar& rest = rate_->expansion().output(0);
    eta = {now.eta};
    double reach = 0;
    for (int pass = 0; pass < passes; ++pass) {
        reach = expand(*rate_, now, stretch, eta, 1);
        for (int j = 0; j < stretch.degree; ++j)
            eta[j + 1] = stretch.length / (j + 1) * (rest[j] - rate_->decay() * eta[j]);
    }
    if (!std::isfinite(rest[0]))
        return std::numeric_limits<double>::quiet_NaN();
    reach = std::min(reach, series::reach(eta.data(), stretch.degree));
    return reach > 0 ? std::min(reach, series::firstCorner(rate_->expansion(), stretch.degree, reach) +
                                           least / stretch.length)
                     : 0.0;
}

Finding ConditionWatch::search(const Moment& now, const Stretch& stretch, const series::Scalar& eta,
                               double least) {
    using Kind = Finding::Kind;
    const int degree = stretch.degree;
    const double sinceSent = now.sinceSent;
    const double leastShare = std::min(1.0, least / stretch.length);
    formula::Expansion& expansion = when_.expansion();
    // After a short reach the next is short too, and the terms for a whole step could overflow.
    double tried = sinceSent > 0 ? std::clamp(1e3 * lastReach_ / stretch.length, leastShare, 1.0) : 1.0;
    double reach = expand(when_, now, stretch, eta, tried);
    const double value = expansion.output(0)[0];
    while (reach == 0 && expansion.isRegular() && std::isfinite(value) && tried > leastShare) // an overflow
        reach = expand(when_, now, stretch, eta, tried *= 1e-4);

    lastReach_ = std::max(least, reach * tried * stretch.length);

    if (!std::isfinite(value) && restsOver(now.state, stretch)) // as norm(e)/norm(x) is
        return {Kind::Silent, 1};
    // The condition counts only after the transmission, so e/tau may be 0/0 at it.
    if (!std::isfinite(value) && sinceSent > 0 && !(value > 0 && expansion.domainFault().empty()))
        return {value < 0 && expansion.domainFault().empty() ? Kind::Due : Kind::OutOfDomain, 0};
    if (reach * tried < leastShare)
        return value < 0 && sinceSent > 0 ? Finding{Kind::Due, 0} : Finding{Kind::Silent, leastShare};

    const double smooth = series::firstCorner(expansion, degree, reach);
    const double share = std::min(reach, smooth + leastShare / tried);
    series::Scalar margin = expansion.output(0);
    series::shorten(margin.data(), degree, share);
    if (isZeroUpTo(margin.data(), 0, degree) && when_.holds(0) && !restsOver(now.state, stretch))
        return {Kind::Due, 0};
    const double root = series::firstRoot(margin.data(), degree);
    return {root < never ? Kind::Due : Kind::Silent, std::min(1.0, root) * share * tried};
}

} // namespace halfspace
