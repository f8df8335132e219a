#pragma once

#include "core/model/matrix.h"

namespace halfspace {

/// ẋ = Ax + Bu.
struct Plant {
    Matrix A;
    Matrix B;

    Index states() const { return A.rows(); }
    Index inputs() const { return B.cols(); }
};

} // namespace halfspace
