#pragma once

#include <cmath>

namespace halfspace::network {

/// Several times quicker than std::tanh, with a relative error below 1e-14.
inline double quickTanh(double x) {
    if (std::abs(x) >= 0.0625)
        return std::copysign(1 - 2 / (std::exp(2 * std::abs(x)) + 1), x);
    // Near zero that difference cancels, and the Taylor series takes over.
    const double s = x * x;
    return x * (1 + s * (-1.0 / 3 +
                         s * (2.0 / 15 + s * (-17.0 / 315 + s * (62.0 / 2835 - s * (1382.0 / 155925))))));
}

} // namespace halfspace::network
