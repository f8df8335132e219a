#pragma once

#include "core/model/diagnosis.h"
#include "core/model/joint_loop.h"
#include "core/scenario/scenario.h"

/// A scenario's loop under continuous feedback, whatever its controller, and stable or not.
namespace halfspace {

/// Throws InputError if the controller or the graph has a mistake.
Feedback feedbackOf(const Scenario& scenario);

/// Why that loop is not stable, or nothing if it is. Only one plant under a gain K gets a remedy.
std::optional<Diagnosis> diagnose(const Scenario& scenario);

/// What makes up the scenario's Loop, with the defaults for all else.
Scenario loopPartOf(const Scenario& scenario);

} // namespace halfspace
