#pragma once

#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// Each check throws InputError with the key, and the cell where there is one.
namespace halfspace {

void validateRunShapes(const RunSettings& settings, const Plant& plant);
void validate(const RunSettings& settings, const Plant& plant);

/// The rule, and that it can be run with these settings.
void validate(const Rule& rule, const RunSettings& settings, const std::string& key);

/// Refuses a horizon that takes more steps of this length than the limit allows.
void validateStepCount(double horizon, double step, const std::string& key);

} // namespace halfspace
