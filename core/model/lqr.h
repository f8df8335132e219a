#pragma once

#include "core/model/plant.h"

namespace halfspace {

struct LqrDesign {
    Matrix K;         ///< u = −Kx minimises ∫ xᵀQx + uᵀRu dt
    Matrix S;         ///< the stabilising solution of AᵀS + SA − SBR⁻¹BᵀS + Q = 0
    Matrix matchingQ; ///< Q + KᵀRK: with it, the loop's Lyapunov matrix P equals S
    double residual;  ///< of the Riccati equation, relative to the size of its terms
};

/// Solves the Riccati equation by the matrix sign function, then polishes by Newton–Kleinman steps.
/// Throws InputError if Q is not positive semidefinite, R is not positive definite, or no stabilising
/// solution with a small residual is found.
LqrDesign designLqr(const Plant& plant, const Matrix& q, const Matrix& r);

} // namespace halfspace
