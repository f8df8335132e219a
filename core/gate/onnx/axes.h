#pragma once

#include "core/gate/onnx/program.h"

/// Axes and positions as files give them. What is out of range throws InputError.
namespace halfspace::network {

/// Negative positions count from the end.
Index fromEitherEnd(Index position, Index length);
Index checkedPosition(const char* what, Index position, Index length);

/// The axes counted from the front, each at most once.
Shape checkedAxes(const Shape& axes, Index rank);

/// from, from + 1, …, to − 1
Shape axesBetween(Index from, Index to);

Index sizeOfAxes(const Tensor& x, Index from, Index to);

} // namespace halfspace::network
