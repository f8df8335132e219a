#pragma once

#include "core/base/matrix.h"

namespace halfspace {

/// The principal logarithm of a matrix with no eigenvalue that is zero or negative; NaN if it would overflow.
Matrix matrixLogarithm(const Matrix& m);

} // namespace halfspace
