#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

/// Times that suit a loop, in s. All are round numbers.
struct FittedTimes {
    double horizon = 0;
    double step = 0;
    double gateStep = 0;
    bool cutShort = false; ///< the loop takes longer to settle, but such a run would be slow
};

/// The run lasts until the loop has settled after its last kick or disturbance begins. `period` is the
/// default period.
FittedTimes fitTimes(const Loop& loop, const RunSettings& run, double period);

/// For a loop that need not be stable: a few time constants of its rightmost pole.
FittedTimes fitTimes(const Plant& plant, const Matrix& k);

} // namespace halfspace
