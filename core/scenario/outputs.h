#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

/// These two crop or pad what else follows the number of outputs, so that all sizes still agree.

/// C has one column for each state. The identity is kept as no C at all.
void putOutputMatrix(Scenario& scenario, const Matrix& c);
/// L is n×p, or empty for no observer.
void putObserverGain(Scenario& scenario, const Matrix& l);

/// C with that many rows. A new row measures the first state that no other row holds.
Matrix withOutputCount(const Matrix& c, Index outputs);

/// Whether an observer, a rule or the sensor's noise depends on C.
bool usesOutputs(const Scenario& scenario);

} // namespace halfspace
