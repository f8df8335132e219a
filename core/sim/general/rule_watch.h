#pragma once

#include "core/sim/general/condition_watch.h"
#include "core/sim/general/watched_signals.h"

#include <memory>

namespace halfspace {

/// The rule at one node: its η, its margin or typed condition, and its deadband. Its schedule is the engine's
/// business.
class RuleWatch {
public:
    /// `stretch` always holds the flow's present step.
    RuleWatch(const LoopModel& model, size_t node, const Stretch& stretch, SharedAllowance* shared);

    double work() const { return condition_ ? condition_->work() : 0.0; }
    bool isScalable() const { return !condition_ || condition_->isScalable(); }
    /// Why a typed formula has no value.
    std::string fault() const { return condition_->fault(); }

    double& eta(LoopState& state) const { return isOneOfSeveral_ ? state.memories[node_] : state.memory; }

    /// Forgets the run before.
    void restart();
    /// Sets η as a transmission does.
    void transmitted(LoopState& state);
    /// A check on a grid.
    Finding::Kind check(const LoopState& state, double time, double sinceSent);

    /// Expands η over the step, if the rule has one. Returns the share of the step over
    /// which that series holds; see ConditionWatch::expandEta(). A straight one is Euler's, and holds
    /// throughout.
    double follow(const LoopState& state, double least, bool isStraight);
    void shorten(double share) { series::shorten(memory_.data(), stretch_.degree, share); }
    double etaAt(double s) const { return series::valueAt(memory_.data(), stretch_.degree, s); }

    /// The first instant of that step at which the rule is due, or the fraction up to which it is known not
    /// to be. Nothing beyond the fraction `last` is needed. `least` is the time by which a corner is passed.
    Finding search(const LoopState& state, double sinceSent, double last, double least);

private:
    using Kind = Finding::Kind;

    double etaOf(const LoopState& state) const {
        return isOneOfSeveral_ ? state.memories[node_] : state.memory;
    }
    double form(const LoopState& state);
    void expandSignals(const LoopState& state);
    bool hasNothingToSend() const;
    Finding searchMargin(double sinceSent, double last);
    double roomInBall(const LoopState& state, const Vector& error) const;
    double leavesBall(const LoopState& state, double last);
    double scaledDeadband(const LoopState& state) const;

    const Trigger& trigger_;
    const Stretch& stretch_;
    Index node_;
    bool isOneOfSeveral_;
    bool isOnGrid_;
    WatchedSignals signals_;
    std::unique_ptr<ConditionWatch> condition_;
    series::QuadraticForm ofError_;
    Vector laterError_;
    bool ballDecides_ = false; ///< the rule was last due inside the deadband

    // The present step.
    series::Scalar margin_{};
    series::Scalar memory_{};
};

} // namespace halfspace
