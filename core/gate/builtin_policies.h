#pragma once

#include "core/gate/policy.h"
#include "core/scenario/scenario.h"

#include <memory>

namespace halfspace {

/// Makes the policy that settings.policy names, or returns null if it is none of these. They suit any plant.
///
///     builtin:adversary    raises V as fast as the gate and the input limit allow
///     builtin:wrong-sign   u = +Kx
///     builtin:constant     uᵢ = settings.constant
///     builtin:noise        uᵢ is uniform in ±settings.limit, and drawn anew at each step
std::unique_ptr<Policy> makeBuiltinPolicy(const Loop& loop, const GateSettings& settings);

} // namespace halfspace
