#pragma once

#include "core/sim/loop_state.h"

namespace halfspace {

/// A true value in the units of the scaled state.
inline double inUnitsOf(const LoopState& state, double value) {
    return timesPowerOfTwo(value, -state.exponent);
}

inline Vector inUnitsOf(const LoopState& state, const Vector& values) {
    return values.unaryExpr([&](double value) { return inUnitsOf(state, value); });
}

} // namespace halfspace
