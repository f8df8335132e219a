#pragma once

#include "core/scenario/scenario.h"

/// The controller's form, the cost, the nodes and the agents. Each function throws InputError with the key.
namespace halfspace {

/// That their sizes fit the plant's, and each other's.
void validateStructureShapes(const Scenario& scenario);

/// That their values are right, and that they combine with the rest of the scenario.
void validateStructure(const Scenario& scenario);

/// The loop of a valid scenario. It must be stable, and reach its setpoints.
Loop assembleLoop(const Scenario& scenario);

} // namespace halfspace
