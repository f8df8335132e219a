#pragma once

#include "core/model/loop.h"
#include "core/sim/run_settings.h"

namespace halfspace {

/// The norm of x that the disturbances, the noise and the observer's start account for in a working loop.
double forcedSize(const Loop& loop, const RunSettings& settings);

} // namespace halfspace
