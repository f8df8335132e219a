#pragma once

#include "core/gate/gate.h"

#include <QString>

namespace halfspace {

struct BuiltinPolicy {
    const char* name;
    const char* title;
};

inline constexpr std::array builtinPolicies{
    BuiltinPolicy{"builtin:network", "Trained network"}, BuiltinPolicy{"builtin:adversary", "Adversary"},
    BuiltinPolicy{"builtin:wrong-sign", "Wrong sign, u = +Kx"}, BuiltinPolicy{"builtin:constant", "Constant"},
    BuiltinPolicy{"builtin:noise", "Noise"}};

struct LoadedPolicy {
    PolicyFactory make; ///< refers to the loop
    QString name;       ///< of the policy that really runs
    QString note;       ///< says so if that is not the one that was asked for
};

/// A built-in policy or an ONNX file. builtin:network gives way to the adversary on a plant that it does not
/// fit. Throws InputError.
LoadedPolicy loadPolicy(const Loop& loop, GateSettings settings);

} // namespace halfspace
