#pragma once

#include "core/gate/onnx/program.h"

#include <onnx/onnx_pb.h>

namespace halfspace::network {

/// The numbers that a file holds. Throws InputError if they are external, damaged or of another type.
Tensor readTensor(Program& program, const onnx::TensorProto& stored);
Tensor readTensor(Program& program, const onnx::SparseTensorProto& stored);

/// The name of a TensorProto::DataType, such as "FLOAT".
std::string typeName(Index type);

} // namespace halfspace::network
