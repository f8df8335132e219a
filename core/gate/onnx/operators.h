#pragma once

#include "core/gate/onnx/node.h"

#include <span>

namespace halfspace::network {

/// An operator of the ONNX specification.
struct Operator {
    std::string_view name;
    Tensor (*plan)(const Node& node); ///< adds the node's steps to its program, and gives its output
    bool hasManyOutputs = false;      ///< it is planned once for each; otherwise only the first exists
};

/// Those that compute new numbers.
std::span<const Operator> arithmeticOperators();

/// Those that sum, compare or normalise along axes.
std::span<const Operator> reductionOperators();

/// Those that hold or move numbers.
std::span<const Operator> layoutOperators();

} // namespace halfspace::network
