#pragma once

#include "core/base/matrix.h"

#include <map>
#include <optional>
#include <string>

namespace halfspace {

/// A rule as the simulator sees it. With the sampling error e = x − x(tₖ) and the quadratic form
///
///     q = xᵀ·state·x + 2xᵀ·cross·e + error·‖e‖²,
///
/// it fires when its margin, gain·q + η, reaches zero. A period or a typed condition takes the margin's
/// place.
struct Trigger {
    enum class Memory {
        None,        ///< η = 0
        Restarting,  ///< η̇ = −decay·η, and each event sets η so that the margin is zero
        Integrating, ///< η̇ = −decay·η + q from η(0) = 0
        Typed        ///< η̇ = etaRate from η(0) = eta0
    };

    Matrix state;
    Matrix cross;
    double error = 0;
    double gain = 1;
    Memory memory = Memory::None;
    double decay = 0;
    std::optional<double> period;

    /// These are as in Rule.
    double deadband = 0;
    double minInterval = 0;
    std::optional<double> maxInterval;
    Matrix watched;   ///< M, unless it is empty: q and the deadband then take Mx and Me for x and e
    std::string when; ///< the typed condition, unless it is empty
    double sigma = 0; ///< of that condition
    std::optional<double> check;
    bool isSelfTriggered = false;
    std::map<std::string, MatrixValue> parameters;
    std::string etaRate;
    double eta0 = 0;

    /// q = 0 for a plant of that many states.
    explicit Trigger(Index states) : state(Matrix::Zero(states, states)), cross(state) {}
};

} // namespace halfspace
