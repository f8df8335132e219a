#pragma once

#include "core/sim/loop_state.h"

namespace halfspace {

/// A true value in the units of the scaled state.
inline double inUnitsOf(const LoopState& state, double value) {
    return timesPowerOfTwo(value, -state.exponent);
}

} // namespace halfspace
