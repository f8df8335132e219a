#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"

namespace halfspace {

/// For a scenario that was fitted on its ideal loop: shortens each period that its delay would leave with no
/// margin, runs the rules in the loop as it is set, and says what came of it.
std::vector<std::string> tryInRealLoop(Scenario& scenario, const Job* job);

} // namespace halfspace
