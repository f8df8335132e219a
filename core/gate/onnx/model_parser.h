#pragma once

#include <onnx/onnx_pb.h>

#include <string_view>

namespace halfspace::network {

/// A model with a graph that has an output. Throws InputError.
onnx::ModelProto parseModel(std::string_view bytes);

} // namespace halfspace::network
