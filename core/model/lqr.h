#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// The infinite-horizon linear-quadratic regulator, K = R⁻¹BᵀS.
struct LqrDesign {
    Matrix K;         ///< u = −Kx minimises ∫ xᵀQx + uᵀRu dt
    Matrix S;         ///< the stabilising solution of AᵀS + SA − SBR⁻¹BᵀS + Q = 0
    Matrix matchingQ; ///< Q + KᵀRK: with it, the loop's Lyapunov matrix P equals S
    double residual;  ///< of the Riccati equation, relative to the size of its terms
};

/// Solves the algebraic Riccati equation by the matrix sign function, and refines the solution by
/// Newton–Kleinman steps. Q must be n×n, and R must be m×m.
///
/// Throws InputError if Q is not positive semidefinite, if R is not positive definite, or if no stabilising
/// solution with a small residual is found.
LqrDesign designLqr(const Plant& plant, const Matrix& q, const Matrix& r);

} // namespace halfspace
