#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace halfspace {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// Instants that differ by less than this share are one.
inline constexpr double timeSlack = 1e-13;

inline bool hasCome(double instant, double now) {
    return instant <= now * (1 + timeSlack);
}

/// The multiples of a step. A time within rounding of one, such as 0.3 for 3 × 0.1, counts as on it.
struct TimeGrid {
    double step;

    double time(std::int64_t index) const { return static_cast<double>(index) * step; }
    std::int64_t atOrBefore(double time) const { return whole(std::floor(time / step * (1 + timeSlack))); }
    std::int64_t atOrAfter(double time) const { return whole(std::ceil(time / step * (1 - timeSlack))); }

private:
    static std::int64_t whole(double count) { return static_cast<std::int64_t>(std::min(count, 1e18)); }
};

} // namespace halfspace
