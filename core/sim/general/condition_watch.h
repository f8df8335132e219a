#pragma once

#include "core/sim/general/series_flow.h"
#include "core/trigger/condition.h"

namespace halfspace {

/// What a search over a step has found.
struct Finding {
    enum class Kind { Silent, Due, OutOfDomain };

    Kind kind;
    double s; ///< the rule is silent before this fraction of the step
};

/// A typed rule at one node: its condition, and the flow of its η.
class ConditionWatch {
public:
    /// Where the node stands.
    struct Moment {
        const LoopState& state;
        double eta;
        double time;
        double sinceSent;
    };

    ConditionWatch(const LoopModel& model, size_t node);

    double work() const { return when_.work() + (rate_ ? rate_->work() : 0.0); }
    /// Whether η may be scaled with the state, as a square.
    bool isScalable() const { return !rate_ || rate_->homogeneity() == 2; }
    /// Why a formula has no value, as "The condition divides by zero".
    std::string fault();

    void restart() { lastReach_ = never; }

    /// NaN outside the formula's domain.
    double margin(const Moment& now) { return valueOf(when_, now); }
    bool holds(double margin) const { return when_.holds(margin); }
    double rate(const Moment& now) { return valueOf(*rate_, now) - rate_->decay() * now.eta; }

    /// Expands η over a step. Returns the share of the step over which that series holds: 0 if it overflows
    /// or is singular, and NaN if the rate has no value.
    double expandEta(const Moment& now, const Stretch& stretch, double least, series::Scalar& eta);

    /// `least` is the time by which a corner is passed.
    Finding search(const Moment& now, const Stretch& stretch, const series::Scalar& eta, double least);

private:
    double valueOf(Condition& formula, const Moment& now);
    /// Over that share of the step. Returns the share of that over which the formula's series holds.
    double expand(Condition& formula, const Moment& now, const Stretch& stretch, const series::Scalar& eta,
                  double share);

    Condition when_;
    std::optional<Condition> rate_;
    bool rateFails_ = false;
    Vector error_;
    double lastReach_ = 0; ///< of the condition's series, in seconds
};

} // namespace halfspace
