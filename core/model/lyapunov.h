#pragma once

#include "core/base/matrix.h"

namespace halfspace {

/// Solves the Lyapunov equation AᵀP + PA = −Q for the symmetric P. The method is Bartels–Stewart on the
/// complex Schur form, in O(n³).
///
/// A must be Hurwitz, and Q must be symmetric and of the same size. If the solution overflows, the result
/// has entries that are not finite.
Matrix solveLyapunov(const Matrix& a, const Matrix& q);

} // namespace halfspace
