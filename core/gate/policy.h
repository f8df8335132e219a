#pragma once

#include "core/model/matrix.h"

namespace halfspace {

/// What a policy may look at. A network uses the state alone; the adversary uses the rest too.
struct Observation {
    const Vector& state;     ///< x
    const Vector& safeInput; ///< −K x(t_k)
};

/// An untrusted controller. An instance serves one thread.
class Policy {
public:
    virtual ~Policy() = default;

    /// Writes the proposed input, which may be anything, NaN included. `input` already has m entries.
    virtual void propose(const Observation& seen, Vector& input) = 0;
};

} // namespace halfspace
