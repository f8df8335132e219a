#pragma once

#include "core/gate/gate.h"
#include "core/sim/simulate.h"

#include <optional>

/// The one test of whether a run has failed without stopping. It does not ask for decay, since a disturbed
/// loop has none.
namespace halfspace {

/// Whether the run diverged, or ends far above what its start, kicks and disturbances explain: by a factor
/// of 10 or of √cond(P), whichever is larger. A run whose V never rises stays within the second.
bool runsAway(const Loop& loop, const Outcome& run);

std::int64_t countRunaways(const Loop& loop, const std::vector<Outcome>& runs);

struct Runaway {
    double from;  ///< the foot of the climb from which ‖x‖ did not come back
    double plain; ///< by then it had passed that factor
};

/// Nothing if the run does not run away. One that was kept without Detail::Replay is simulated again.
std::optional<Runaway> findRunaway(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Run& run);
std::optional<Runaway> findRunaway(const Loop& loop, const RunSettings& settings, const GateRun& run);

} // namespace halfspace
