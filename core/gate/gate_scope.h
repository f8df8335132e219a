#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

/// The directional rule that the gate falls back on, as the scenario gives it.
Rule gatedRule(const Scenario& scenario);

/// The scenario's settings that a gated run does not have, each in a word or two, such as "delay". It has the
/// plant's formulas and its input limit.
std::vector<std::string> leftOutByGate(const Scenario& scenario);

} // namespace halfspace
