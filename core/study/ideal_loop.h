#pragma once

#include "core/model/loop.h"
#include "core/sim/run_settings.h"
#include "core/trigger/trigger.h"

/// The loop and the start that trial runs use.
namespace halfspace {

/// Without the plant's formulas and input limit, and with a law's K in place of the law.
Loop idealised(Loop loop);

/// How many nodes send, as a factor for counts of events.
double nodeCountOf(const Loop& loop);

/// Whether the rule never fires in the ideal loop, because a model hold leaves no error.
bool staysSilent(const Loop& loop, const Trigger& trigger);

/// x₀, unless the run would stay at rest. Then it is all ones, or for agents a start at which they disagree.
Vector movingStart(const Loop& loop, const RunSettings& settings);

/// The whole state for an x₀ that may leave out the controller's. Of agents, their distances from their mean.
Vector deviationOf(const Loop& loop, Vector x);

} // namespace halfspace
