#pragma once

#include "core/sim/engine/held_form.h"
#include "core/sim/loop_model.h"
#include "core/sim/loop_state.h"

namespace halfspace {

/// One step of a given length with the input held, as matrices: exact, or by forward Euler.
struct FixedStep {
    Matrix ofState; ///< x ← x + ofState·x + ofHeld·x(t_k)
    Matrix ofHeld;
    HeldForm cost;    ///< what the step adds to J
    double retention; ///< η ← retention·η + feed
    HeldForm feed;

    FixedStep(const LoopModel& model, double length);

    /// Moves x and η, and returns the cost in scaled units.
    double apply(LoopState& state) const;
};

} // namespace halfspace
