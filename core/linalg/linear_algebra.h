#pragma once

#include "core/base/matrix.h"

#include <optional>

/// Eigen's decompositions, instantiated once so that other files compile quickly.
namespace halfspace {

double largestEntry(const Matrix& m);

/// The spectral norm ‖M‖₂.
double spectralNorm(const Matrix& m);

/// Eigenvalues, rightmost first; of a conjugate pair, the upper one first.
Poles eigenvalues(const Matrix& m);

/// Unit columns w with wᵀM = λwᵀ; none if the iteration fails.
Eigen::MatrixXcd leftEigenvectors(const Matrix& m);

/// Eigenvalues of a symmetric matrix, ascending.
Vector symmetricEigenvalues(const Matrix& m);

/// The lower triangular L with LLᵀ = M, if M is positive definite beyond rounding.
std::optional<Matrix> choleskyFactor(const Matrix& m);

/// Whether a symmetric matrix has no eigenvalue that is negative beyond rounding.
bool isSemidefinite(const Matrix& m);

/// X with AX = B, by LU with partial pivoting.
Matrix solve(const Matrix& a, const Matrix& b);

/// Of a square matrix; nothing if a pivot is zero to rounding.
std::optional<Matrix> inverseOf(const Matrix& m);

/// M⁺, so that M⁺y is the smallest x among those that bring Mx nearest to y.
Matrix pseudoInverse(const Matrix& m);

/// M⁺M, whatever the units of the rows of M.
Matrix rowSpaceProjection(Matrix m);

/// An orthogonal matrix whose first columns span those of M.
Matrix orthogonalCompletion(const Matrix& m);

/// Powers of two d such that D⁻¹MD has rows and columns of like size. Undoes an unlucky choice of units.
Vector balancingScales(const Matrix& m);

/// D⁻¹MD.
Matrix rescaled(const Matrix& m, const Vector& scales);

/// A ⊗ B.
Matrix kronecker(const Matrix& a, const Matrix& b);

Matrix symmetricPart(const Matrix& m);

/// Equal in size and in every entry.
bool identical(const Matrix& a, const Matrix& b);

} // namespace halfspace
