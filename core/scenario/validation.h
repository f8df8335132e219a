#pragma once

#include "core/scenario/scenario.h"

/// Each check throws InputError with the key, and the cell where there is one.
namespace halfspace {

/// Sizes agree and lie within the limits, and entries are finite: the scenario can be shown and edited.
void validateShapes(const Scenario& scenario);

/// The shapes, and every value. Stability is left to makeLoop().
void validate(const Scenario& scenario);

void validate(const RunSettings& settings, Index states);
void validate(const Rule& rule, const RunSettings& settings, const std::string& key);
void validate(const StudySettings& study, Index states);

/// Refuses a horizon that takes more steps of this length than the limit allows.
void validateStepCount(double horizon, double step, const std::string& key);

} // namespace halfspace
