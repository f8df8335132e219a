#pragma once

#include "core/sim/general/series.h"
#include "core/sim/loop_model.h"

namespace halfspace {

/// One step of the flow, as the rules see it. Each series lies in a block, without its constant term.
struct Stretch {
    const double* sensed = nullptr; ///< of s
    const double* error = nullptr;  ///< of e; under a zero-order hold with one node, that of s
    const double* anchor = nullptr; ///< of the agents' anchor, times 2^−anchorExponent
    std::int64_t anchorExponent = 0;
    int degree = 0;
    int order = 0; ///< the terms beyond it are zero
    double time = 0;
    double length = 0;
};

/// The motion of a loop between two jumps, a step at a time. Over a step, the state and the running cost are
/// power series that are exact to rounding.
class SeriesFlow {
public:
    /// How long a step should be.
    struct Wish {
        double most;     ///< nothing beyond this is needed
        double expected; ///< when a rule is likely to fire
        double least;    ///< a corner or a singularity is passed by this much
    };

    virtual ~SeriesFlow() = default;

    /// Forgets the run before.
    virtual void restart() = 0;
    /// Must follow every change of the samples, the exogenous signals or the state's exponent.
    virtual void jump() = 0;

    /// Whether the state may be scaled up from tiny values, or else down from huge ones.
    virtual bool isLinear(const LoopState& state, bool nearZero) const = 0;
    /// The true size of what drives the state from outside.
    virtual double forcing(const LoopState& state, double time) const = 0;
    /// What a step costs, in products of series; 0 if its steps are never too many.
    virtual double work() const = 0;
    /// ‖ẋ‖ at the start of the last step.
    virtual double speed() const = 0;

    /// Expands a step from the state: an exact one, or one of forward Euler as long as `wish.most`. Its
    /// length is 0 if a formula cannot go on.
    virtual const Stretch& expand(const LoopState& state, double time, const Wish& wish) = 0;
    const Stretch& stretch() const { return stretch_; }
    /// Why it cannot, as "A formula of the plant divides by zero"; empty if the state has overflowed.
    const std::string& fault() const { return fault_; }
    /// Keeps only that share of the step.
    virtual void shorten(double share) = 0;

    virtual void evaluate(double s, LoopState& state) const = 0;
    /// The integral of the running cost up to a fraction of the step, over the step's length.
    virtual double costUpTo(double s) = 0;

protected:
    Stretch stretch_;
    std::string fault_;
};

} // namespace halfspace
