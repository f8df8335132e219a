#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// The norm of x that the disturbances, the noise, the observer's start and the rule's absolute threshold
/// account for in a working loop.
double forcedSize(const LoopModel& model);

/// The largest of that, ‖x₀‖ and the norms of the kicks.
double explainedSize(const Loop& loop, const Trigger& trigger, const RunSettings& settings);

} // namespace halfspace
