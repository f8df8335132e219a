#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

struct StartingCondition {
    std::string title;
    Rule rule;
};

/// Typed rules to start from, always the same ones in the same order. Their numbers follow the loop's speed,
/// the size of x₀ and the scenario's own rules; for a scenario with a fault they are plain ones.
std::vector<StartingCondition> startingConditions(const Scenario& scenario);

} // namespace halfspace
