#pragma once

#include "core/gate/policy.h"

#include <memory>

namespace halfspace {

/// The policy builtin:network, for 2 states and 1 input. It needs no ONNX library.
std::unique_ptr<Policy> makePlanarNetwork();

} // namespace halfspace
