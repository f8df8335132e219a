#pragma once

#include "core/base/matrix.h"

#include <limits>

namespace halfspace {

/// What a policy is shown at one step. A neural network uses only the state.
struct Observation {
    const Vector& state;     ///< x
    const Vector& safeInput; ///< −K x(t_k)
    double allowance =
        std::numeric_limits<double>::infinity(); ///< the gate admits 2xᵀPB(u − u_safe) below it
};

/// An untrusted controller: a map from an observation to a proposed input. An instance is not thread-safe.
class Policy {
public:
    virtual ~Policy() = default;

    /// Writes the proposal into `input`, which already has m entries. Any value is allowed, even NaN.
    virtual void propose(const Observation& seen, Vector& input) = 0;
};

} // namespace halfspace
