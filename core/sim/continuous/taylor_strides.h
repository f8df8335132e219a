#pragma once

#include "core/model/loop.h"
#include "core/sim/engine/packed_matrix.h"
#include <vector>

namespace halfspace {

/// A step of length h over which the Taylor series of x, and of any quadratic form in x, is exact to
/// rounding: x(sh) = x + Σ sʲ·hʲAʲ⁻¹ẋ/j!, for j = 1 … degree.
struct TaylorStride {
    int degree;
    double length;
    PackedMatrices opening; ///< ẋ ↦ the terms j = 1 … 4
    Matrix leap;            ///< (hA)⁴ transposed, which leads from four terms to the next four
};

/// The strides worth having for a loop, shortest first: a low degree serves short intervals cheaply.
/// `decay` is the rate of the trigger's own state, whose series must converge too.
std::vector<TaylorStride> taylorStrides(const Loop& loop, double decay);

} // namespace halfspace
