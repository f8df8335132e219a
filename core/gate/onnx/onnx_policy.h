#pragma once

#include "core/gate/policy.h"

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace halfspace {

/// The contents of a file that a model names as the place of its weights. May throw InputError.
using WeightFiles = std::function<std::string_view(const std::string& location)>;

/// False in a build without the ONNX library, where readOnnxPolicy only says so.
bool readsOnnx();

/// The feed-forward network in the bytes of an ONNX file, for a plant of the given size. The network's one
/// input is the state, and its first output is the proposal. The policy does not refer to `bytes` afterwards.
/// Throws InputError, naming the cause, for a file that is damaged, too large, unsupported or does not fit.
std::unique_ptr<Policy> readOnnxPolicy(std::string_view bytes, Index states, Index inputs,
                                       const WeightFiles& files = {});

} // namespace halfspace
