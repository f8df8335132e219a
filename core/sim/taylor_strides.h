#pragma once

#include "core/model/loop.h"

#include <vector>

namespace halfspace {

/// A step over which the Taylor series of x, and of any quadratic form in x, is exact to rounding.
struct TaylorStride {
    int degree;
    double length;
};

/// The strides worth having for a loop, shortest first: a low degree serves short intervals cheaply.
/// `decay` is the rate of the trigger's own state, whose series must converge too.
std::vector<TaylorStride> taylorStrides(const Loop& loop, double decay);

/// Tⱼ = hʲAʲ⁻¹/j! for j = 1 … degree, so that x(sh) = x + Σ sʲ Tⱼ ẋ.
std::vector<Matrix> taylorMatrices(const Matrix& a, const TaylorStride& stride);

} // namespace halfspace
