#pragma once

#include "core/base/matrix.h"

#include <limits>

namespace halfspace {

/// What a policy may look at. A network uses the state alone; the adversary uses the rest too.
struct Observation {
    const Vector& state;     ///< x
    const Vector& safeInput; ///< −K x(t_k)
    double allowance =
        std::numeric_limits<double>::infinity(); ///< the gate admits 2xᵀPB(u − u_safe) below it
};

/// An untrusted controller. An instance serves one thread.
class Policy {
public:
    virtual ~Policy() = default;

    /// Writes the proposed input, which may be anything, NaN included. `input` already has m entries.
    virtual void propose(const Observation& seen, Vector& input) = 0;
};

} // namespace halfspace
