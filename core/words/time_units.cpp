#include "core/words/time_units.h"

#include "core/words/round_numbers.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {

TimeUnit timeUnitFor(double seconds) {
    const double size = std::abs(seconds);
    if (!(size >= 1e-10 && size < 3e9)) // beyond these, any unit needs a power of ten
        return {};
    if (size < 0.1)
        return size < 0.9999e-3 ? TimeUnit{1e-6, "µs"} : TimeUnit{1e-3, "ms"};
    if (size < 600)
        return {};
    return size < 7200 ? TimeUnit{60, "min"} : TimeUnit{3600, "h"};
}

std::string prettyTime(double seconds, int digits) {
    const TimeUnit unit = timeUnitFor(seconds);
    return pretty(seconds / unit.seconds, digits) + " " + unit.symbol;
}

double roundTimeAtLeast(double seconds) {
    const auto roundIn = [](double time, TimeUnit unit) {
        return roundedToDigits(roundAtLeast(time / unit.seconds) * unit.seconds, 12);
    };
    const double rounded = roundIn(seconds, timeUnitFor(seconds));
    return roundIn(seconds, timeUnitFor(rounded)); // rounding up may have passed into the next unit
}

} // namespace halfspace
