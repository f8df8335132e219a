#pragma once

#include "core/gate/onnx/node.h"

namespace halfspace::network {

/// The operator Conv, as which MATLAB writes dense layers: a product of the weights with the input's patches.
Tensor planConv(const Node& node);

} // namespace halfspace::network
