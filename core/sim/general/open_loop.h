#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// The linear model of a loop's parts between two jumps:
///
///     ż = Mz + Gv + c,   v = clip(v₀ + Dz),   z = (x, x̂, ε, δ, oscillators),   v = (u, û).
///
/// x holds the plant's states and the controller's. x̂ is the observer's estimate, and û the input that it
/// believes. ε is the sampling error less the noise, and δ is the lag; see LoopState. Each sine has two
/// oscillators. A part that the loop does not have, or that is constant, is left out. c and v₀ change only at
/// jumps.
struct OpenLoop {
    /// Where each part begins in z. It is empty if the next begins there too.
    Index estimate;
    Index error;
    Index lag;
    Index sines;

    Matrix generator; ///< M
    Matrix input;     ///< G
    Matrix feedback;  ///< D; empty if v is constant
    Matrix toError;   ///< what is added to ż before ε is added to ε′ through this

    /// For a plant ẋ = ax + bu; both are zero where formulas take their place.
    OpenLoop(const LoopModel& model, const Matrix& a, const Matrix& b,
             const std::vector<Disturbance>& sineInputs);

    Index size() const { return generator.rows(); }
    bool hasObserver() const { return error > estimate; }
    /// Where s begins.
    Index sensed() const { return hasObserver() ? estimate : 0; }

    /// M + GD, where D has only the rows of the inputs that are not clipped.
    Matrix closedBy(const std::vector<bool>& freeInputs) const;
};

} // namespace halfspace
