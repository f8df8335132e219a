#pragma once

#include "core/gate/onnx/node.h"

#include <span>

namespace halfspace::network {

/// An operator of the ONNX specification.
struct Operator {
    std::string_view name;
    Tensor (*plan)(const Node& node); ///< adds the node's steps to its program, and gives its first output
};

/// Those that compute new numbers.
std::span<const Operator> arithmeticOperators();

/// Those that hold or move numbers.
std::span<const Operator> layoutOperators();

} // namespace halfspace::network
