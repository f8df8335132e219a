#include "core/model/time_units.h"

#include "core/model/wording.h"

#include <cmath>

namespace halfspace {

TimeUnit timeUnitFor(double seconds) {
    const double size = std::abs(seconds);
    if (!std::isnormal(size) || (size >= 0.2 && size <= 300))
        return {};
    if (size < 1)
        return size < 1e-3 ? TimeUnit{"µs", 1e-6} : TimeUnit{"ms", 1e-3};
    return size <= 7200 ? TimeUnit{"min", 60} : TimeUnit{"h", 3600};
}

std::string prettyTime(double seconds, int digits) {
    const TimeUnit unit = timeUnitFor(seconds);
    return pretty(seconds / unit.seconds, digits) + " " + unit.symbol;
}

} // namespace halfspace
