#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"

namespace halfspace {

/// Adapts a scenario that was fitted on its ideal loop. It shortens each period that has too little delay
/// margin, runs the rules in the loop as it is set, and returns notes on the outcome.
std::vector<std::string> tryInRealLoop(Scenario& scenario, const Job* job);

} // namespace halfspace
