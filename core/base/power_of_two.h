#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace halfspace {

/// value·2^exponent, for any exponent. The result is exact unless it overflows to infinity or underflows.
inline double timesPowerOfTwo(double value, std::int64_t exponent) {
    return exponent == 0
               ? value
               : std::ldexp(value, static_cast<int>(std::clamp<std::int64_t>(exponent, -4000, 4000)));
}

} // namespace halfspace
