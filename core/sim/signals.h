#pragma once

#include "core/model/loop.h"
#include "core/sim/loop_state.h"
#include "core/sim/run_settings.h"

/// The signals of a loop that follow from its state or the time.
namespace halfspace {

/// The input that the plant gets, in the state's scaled units, and less the steady input of a setpoint. The
/// state is as a Replay shows it.
Vector appliedInput(const Loop& loop, const LoopState& state);

/// w at each of the times, as columns in true units.
Matrix disturbanceAt(const Loop& loop, const RunSettings& settings, const std::vector<double>& times);

} // namespace halfspace
