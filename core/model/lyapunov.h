#pragma once

#include "core/base/matrix.h"

namespace halfspace {

/// The symmetric P with AᵀP + PA = −Q, by the Bartels–Stewart method on the complex Schur form, in O(n³).
/// A must be Hurwitz and Q symmetric. Entries are not finite if the solution overflows.
Matrix solveLyapunov(const Matrix& a, const Matrix& q);

} // namespace halfspace
