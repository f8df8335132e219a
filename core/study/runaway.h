#pragma once

#include "core/gate/gate.h"
#include "core/sim/simulate.h"

#include <optional>

/// The one test of whether a run has failed without stopping. It does not ask for decay, since a disturbed
/// loop has none.
namespace halfspace {

/// Whether the run diverged, or ‖x(T)‖ > max(10, √cond(P))·explainedSize(). A run whose V never rises has
/// ‖x(T)‖ ≤ √cond(P)·‖x₀‖, so it never runs away.
bool runsAway(const Loop& loop, const Outcome& run);

std::int64_t countRunaways(const Loop& loop, const std::vector<Outcome>& runs);

struct Runaway {
    double from;  ///< the time at which the last rise of ‖x‖ began
    double plain; ///< a time by which ‖x‖ had passed the threshold
};

/// Nothing if the run does not run away. One that was kept without Detail::Replay is simulated again.
std::optional<Runaway> findRunaway(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Run& run);
std::optional<Runaway> findRunaway(const Loop& loop, const RunSettings& settings, const GateRun& run);

} // namespace halfspace
