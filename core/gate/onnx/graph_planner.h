#pragma once

#include "core/gate/onnx/state_input.h"

#include <onnx/onnx_pb.h>

namespace halfspace::network {

/// Adds the steps that lead from `state` to the graph's first output, and gives the `inputs` entries of that
/// output. Nodes and weights that it does not need are not looked at. Throws InputError.
const double* planGraph(Program& program, const onnx::ModelProto& model, const Tensor& state, Index inputs,
                        Batch batch);

} // namespace halfspace::network
