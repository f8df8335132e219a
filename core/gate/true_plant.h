#pragma once

#include "core/sim/general/loop_flow.h"
#include "core/sim/job.h"
#include "core/sim/run.h"

namespace halfspace {

/// A plant with formulas under an input that is held, exact to rounding. An instance serves one run.
class TruePlant {
public:
    TruePlant(const Loop& loop, double horizon, const Job* job);
    TruePlant(const TruePlant&) = delete;
    TruePlant& operator=(const TruePlant&) = delete;

    /// Flows from the state's x for `length`, under input·2^inputExponent. Limit means that the formulas are
    /// too stiff to follow.
    Status flow(const LoopState& from, const Vector& input, std::int64_t inputExponent, double time,
                double length);

    /// Where and when the last flow ended. Only x and the exponent have a meaning.
    const LoopState& state() const { return state_; }
    double time() const { return time_; }

private:
    void start(const LoopState& from, const Vector& input, std::int64_t inputExponent);

    Loop direct_; ///< with K = −I, so that the sample at the actuator is the input itself
    RunSettings settings_;
    LoopFlow flow_;
    bool isLinearNearZero_;
    const Job* job_;
    LoopState state_;
    double time_ = 0;
    double extraWork_ = 0; ///< of the steps beyond the first of each flow
};

} // namespace halfspace
