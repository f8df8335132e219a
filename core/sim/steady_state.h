#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// Under state feedback, A·x_r + B·u_r = 0 and C·x_r = r, with the least norm if that leaves a choice. Under
/// a dynamic controller it is the equilibrium of the closed loop, whose output need not be r. Throws
/// InputError if there is none, or if its input passes the limit.
std::vector<SteadyState> steadyStatesOf(const Loop& loop, const std::vector<Setpoint>& setpoints);

} // namespace halfspace
