#pragma once

#include "core/base/matrix.h"

#include <optional>
#include <string>

namespace halfspace {

/// A rule as the simulator sees it. With the quadratic form
///
///     q = xᵀ·state·x + 2xᵀ·cross·e + error·‖e‖²,
///
/// it fires when the margin, gain·q + η, reaches zero; or, if it has a period, by the clock alone.
struct Trigger {
    enum class Memory {
        None,       ///< η = 0
        Restarting, ///< η̇ = −decay·η, and each event sets η so that the margin is zero
        Integrating ///< η̇ = −decay·η + q from η(0) = 0; events leave η alone
    };

    Matrix state;
    Matrix cross;
    double error = 0;
    double gain = 1;
    Memory memory = Memory::None;
    double decay = 0;
    std::optional<double> period;

    double deadband = 0;
    double minInterval = 0;
    std::optional<double> maxInterval;
    Matrix watched;   ///< M, unless it is empty: q and the deadband then take Mx and Me for x and e
    std::string when; ///< a typed condition that takes the place of the margin, unless it is empty
    double sigma = 0; ///< of that condition

    /// q = 0 for a plant of that many states.
    explicit Trigger(Index states) : state(Matrix::Zero(states, states)), cross(state) {}
};

} // namespace halfspace
