#pragma once

#include "core/gate/policy.h"
#include "core/scenario/scenario.h"

#include <memory>

namespace halfspace {

/// The policies that work for any plant: "builtin:adversary", "builtin:wrong-sign", "builtin:constant" and
/// "builtin:noise". Null for any other name.
std::unique_ptr<Policy> makeBuiltinPolicy(const Loop& loop, const GateSettings& settings);

} // namespace halfspace
