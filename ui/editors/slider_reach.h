#pragma once

#include "core/words/round_numbers.h"

#include <algorithm>

namespace halfspace {

/// The far end of a slider for a number whose scale only its user knows. It stays at `shown` (0 for none yet)
/// until the size reaches that end or is lost near the other, so that the handle rests where it is let go.
inline double steadyReach(double shown, double size) {
    if (size == 0)
        return shown > 0 ? shown : 1;
    return size < shown && size >= shown / 25 ? shown : roundAtLeast(2 * std::clamp(size, 1e-290, 1e290));
}

} // namespace halfspace
