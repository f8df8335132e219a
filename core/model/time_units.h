#pragma once

#include <string>

namespace halfspace {

struct TimeUnit {
    const char* symbol = "s";
    double seconds = 1;
};

/// Of µs, ms, s, min and h, the one in which a time of that many seconds reads best.
TimeUnit timeUnitFor(double seconds);

/// Such as "250 µs", "20 s" or "1.5 h".
std::string prettyTime(double seconds, int digits = 4);

} // namespace halfspace
