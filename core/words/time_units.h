#pragma once

#include <string>

namespace halfspace {

/// A unit in which times are shown. Files, JSON and CSV are always in seconds.
struct TimeUnit {
    double seconds = 1;
    const char* symbol = "s";

    bool operator==(const TimeUnit& other) const { return seconds == other.seconds; }
};

/// µs, ms, s, min or h: the one in which a person would give that time.
TimeUnit timeUnitFor(double seconds);

/// A time in its own unit, as "12.5 ms".
std::string prettyTime(double seconds, int digits = 4);

/// The next 1, 2 or 5 times a power of ten of the time's own unit, in seconds. The time is positive.
double roundTimeAtLeast(double seconds);

} // namespace halfspace
