#pragma once

#include "core/gate/onnx/onnx_policy.h"

#include <onnx/onnx_pb.h>

namespace halfspace::network {

/// Copies weights that lie in other files into the graph, and gives their size in bytes. Throws InputError.
std::size_t takeInWeights(onnx::GraphProto& graph, const WeightFiles& files);

} // namespace halfspace::network
