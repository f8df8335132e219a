#pragma once

namespace halfspace {

/// The nearest of 1, 2 and 5 times a power of ten, from below or from above. The value is positive.
double roundAtMost(double value);
double roundAtLeast(double value);

/// The double nearest to the value's first significant decimal digits: 0.3, not 0.30000000000000004.
double roundedToDigits(double value, int digits);

} // namespace halfspace
