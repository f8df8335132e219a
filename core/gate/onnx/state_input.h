#pragma once

#include "core/gate/onnx/program.h"

#include <onnx/onnx_pb.h>

namespace halfspace::network {

/// What becomes of a batch size that the export has fixed.
enum class Batch { One, AsExported };

/// How the state enters a network.
struct StateInput {
    Shape shape;     ///< with every symbolic length filled in
    Index batch = 1; ///< copies of the state in that shape
};

/// Throws InputError unless the input takes `states` real numbers.
StateInput fitState(const onnx::ValueInfoProto& input, Index states, Batch wanted);

/// Such as "1 state" or "2 states".
std::string counted(Index count, const std::string& noun);

} // namespace halfspace::network
