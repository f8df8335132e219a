#pragma once

#include "core/sim/general/series.h"
#include "core/sim/loop_model.h"
#include "core/trigger/condition.h"

#include <limits>
#include <memory>

namespace halfspace {

/// A rule at the sensor: its memory η, its margin or typed condition, and its deadband. Its intervals are the
/// engine's business.
class RuleWatch {
public:
    /// One step of the flow, as the rule sees it.
    struct Stretch {
        const double* sensed; ///< the series of s in a block
        int degree;
        double time;
        double length;
        double last; ///< the fraction of it that is needed
    };

    struct Finding {
        enum class Kind { Silent, Due, OutOfDomain };

        Kind kind;
        double s; ///< the rule is silent before this fraction of the step
    };

    explicit RuleWatch(const LoopModel& model);

    double work() const { return condition_ ? condition_->work() : 0.0; }
    /// Why the typed condition has no value.
    std::string fault() const;

    /// q at the state.
    double form(const LoopState& state);
    /// Forgets the run before.
    void restart() {
        lastReach_ = std::numeric_limits<double>::infinity();
        ballDecides_ = false;
    }
    /// Sets η as a transmission does.
    void transmitted(LoopState& state);
    /// A check on a grid.
    Finding::Kind check(const LoopState& state, double time, double sinceSent);

    /// Takes up a step, and expands η over it.
    void follow(const LoopState& state, const Stretch& stretch);
    double memoryAt(double s) const;

    /// The first instant of that step at which the rule is due, or the fraction up to which it is known not
    /// to be. `least` is the time by which a corner is passed.
    Finding search(const LoopState& state, double sinceSent, double least);

private:
    using Kind = Finding::Kind;

    void loadSignals(const LoopState& state);
    void expandSignals(const LoopState& state);
    void expandForm(const LoopState& state);
    double formOfSignals();
    Finding searchMargin(double sinceSent);
    double roomInBall(const LoopState& state, const Vector& error) const;
    double leavesBall(const LoopState& state);
    Finding searchCondition(const LoopState& state, double sinceSent, double least);
    double expandCondition(const LoopState& state, double sinceSent, double share);
    double scaledDeadband(const LoopState& state) const;

    const Trigger& trigger_;
    bool isOnGrid_;
    std::unique_ptr<Condition> condition_;
    series::QuadraticForm ofMargin_;
    series::QuadraticForm ofError_;
    Vector signal_; ///< Ms
    Vector error_;  ///< Me
    Vector laterError_;
    Vector gradient_; ///< half that of q

    double lastReach_ = 0;     ///< of the condition's series, in seconds
    bool ballDecides_ = false; ///< the rule was last due inside the deadband

    // The present step.
    Stretch stretch_{};
    bool signalsAreKnown_ = false;
    series::Block watched_;           ///< the series of Ms, unless M = I
    const double* signals_ = nullptr; ///< that, or the series of s
    series::Scalar margin_{};
    series::Scalar memory_{};
};

} // namespace halfspace
