#pragma once

#include "core/model/matrix.h"

#include <vector>

namespace halfspace {

enum class Timing {
    Continuous, ///< exact flow; an event is the first zero of the margin
    Sampled,    ///< exact flow; the rule is checked at multiples of the step
    Euler       ///< forward Euler; the rule is checked before each step, and J is a left Riemann sum
};

/// A jump of the state. It comes before a transmission or check of the same instant.
struct Kick {
    double time = 0;
    Vector by;
};

struct RunSettings {
    Vector x0;
    double horizon = 50;
    Timing timing = Timing::Continuous;
    double step = 0.001;
    std::vector<Kick> kicks{};
};

} // namespace halfspace
