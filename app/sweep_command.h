#pragma once

#include "app/arguments.h"

namespace halfspace {

/// Prints one run of each rule at each point of --vary, or of the scenario's own axes.
void runSweepCommand(const Arguments& arguments);

} // namespace halfspace
