#pragma once

#include "core/scenario/scenario.h"
#include "core/sim/run_checks.h"

/// Each check throws InputError with the key, and the cell where there is one.
namespace halfspace {

/// Sizes agree and lie within the limits, and entries are finite: the scenario can be shown and edited.
void validateShapes(const Scenario& scenario);

/// The shapes, and every value. Stability is left to makeLoop().
void validate(const Scenario& scenario);

/// Of a typed rule. A mistake in it is thrown as formula::FormulaError.
void validateCondition(const Scenario& scenario, size_t rule);

void validate(const StudySettings& study, Index states);

} // namespace halfspace
