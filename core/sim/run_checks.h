#pragma once

#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// Each check throws InputError with the key, and the cell where there is one.
namespace halfspace {

/// `plant` is one agent's, without its controller. A dynamic controller's sensor measures the outputs.
void validateRunShapes(const RunSettings& settings, const Plant& plant, StateLayout layout,
                       bool measuresOutputs);
void validate(const RunSettings& settings, const Plant& plant, StateLayout layout, bool measuresOutputs);
void validate(const RunSettings& settings, const Loop& loop);

/// The rule, and that it can be run with these settings.
void validate(const Rule& rule, const RunSettings& settings, const std::string& key);

/// Refuses a horizon that takes more steps of this length than the limit allows.
void validateStepCount(double horizon, double step, const std::string& key);

} // namespace halfspace
