#pragma once

#include "core/base/power_of_two.h"
#include "core/trigger/trigger.h"

#include <cstdint>

namespace halfspace {

/// The loop at one instant. The true vectors are these times 2^exponent, and the true η is `memory` times
/// 4^exponent. Every rule is homogeneous, so a run goes on unchanged far outside the range of a double.
struct LoopState {
    Vector x;
    Vector held; ///< x(t_k)
    double memory = 0;
    std::int64_t exponent = 0;
    Vector sensed{};  ///< s, if noise or an observer makes it differ from x; `held` is then s(t_k)
    Vector arrived{}; ///< the newest sample at the actuator, if the link can make it differ from `held`
    Vector command{}; ///< an input in true units that a supervisor applies in place of the controller's

    /// A model hold, and several nodes, carry the sampling error itself, which keeps its precision. `held`
    /// and `arrived` then follow from these, and only a Replay fills them in.
    Vector error{};    ///< e, for each signal
    Vector lag{};      ///< the sensor's sample less the actuator's, if the channel can make them differ
    Vector memories{}; ///< η of each of several nodes, in place of `memory`
    Vector sentAt{};   ///< when each node last sent; empty for one node without a typed η

    /// These are in true units. Under a setpoint, x and u are deviations from its steady state.
    Vector steadyState{};
    Vector steadyInput{};
    /// Agents are measured from one of them, whose own state this is. So x keeps its precision as they agree.
    Vector anchor{};
    bool isInputZeroed = false; ///< after a lost packet

    /// What the rule takes for x, and the sample that the input is computed from.
    const Vector& atSensor() const { return sensed.size() > 0 ? sensed : x; }
    const Vector& atActuator() const { return arrived.size() > 0 ? arrived : held; }

    /// Just before the first transmission.
    static LoopState startingAt(const Vector& x0);

    /// Moves to another exponent without changing the true values. A held state or η that would dwarf x
    /// beyond any effect saturates.
    void setExponent(std::int64_t wanted);

    /// Picks the exponent that brings the largest entry of x near 1.
    void normalise();

    /// Adds a vector in true units to x, or to its first entries.
    void add(const Vector& by);

    /// x(t_k) ← x. A state below 10⁻¹² of the one that was held has landed on zero.
    void transmit();

    bool isAtRest() const { return x.isZero(0) && held.isZero(0); }

    /// ‖x‖² in scaled units; for agents, that of their distances from their mean.
    double squaredSize() const { return anchor.size() == 0 ? x.squaredNorm() : squaredDisagreement(); }
    double squaredDisagreement() const;

    /// The plant's own state in true units: with the steady state or the anchor added.
    Vector absoluteState() const;
    Vector trueState() const { return unscaled(x); }
    Vector unscaled(const Vector& scaled) const;

    /// log₁₀ of the true value of something quadratic in the scaled state, such as V.
    double log10OfQuadratic(double scaledValue) const;

    /// gain·q + η, in scaled units. For a typed rule, see Condition.
    double margin(const Trigger& trigger) const;
};

} // namespace halfspace
