#pragma once

#include "core/codegen/c_text.h"
#include "core/sim/loop_model.h"

namespace halfspace::code {

/// The actuator's part of the header: a gain, a law, or a dynamic controller at the step of the checks.
/// `before` is the code that precedes it, whose functions it need not repeat.
QString controllerCode(const LoopModel& model, const QString& before, Numbers& numbers);

/// Whether the linear loop is stable if a dynamic controller gets y at every step, and its u is held between.
bool isStableInSteps(const Loop& loop, double step);

} // namespace halfspace::code
