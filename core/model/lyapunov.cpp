#include "core/model/lyapunov.h"

#include "core/linalg/linear_algebra.h"

#include <Eigen/Eigenvalues>

namespace halfspace {
namespace {

/// With A = UTUᴴ and Y = UᴴPU the equation is TᴴY + YT = −UᴴQU, which yields entry by entry.
Matrix solveOnSchurForm(const Eigen::MatrixXcd& u, const Eigen::MatrixXcd& t, const Matrix& q) {
    Eigen::MatrixXcd y = u.adjoint() * Eigen::MatrixXcd(-q.cast<std::complex<double>>()) * u;
    for (Index j = 0; j < t.cols(); ++j) {
        for (Index k = 0; k < j; ++k)
            y.col(j) -= y.col(k) * t(k, j);
        for (Index i = 0; i < t.rows(); ++i)
            y(i, j) = (y(i, j) - t.col(i).head(i).dot(y.col(j).head(i))) / (std::conj(t(i, i)) + t(j, j));
    }
    const Eigen::MatrixXcd p = u * y * u.adjoint();
    return symmetricPart(p.real());
}

} // namespace

Matrix solveLyapunov(const Matrix& a, const Matrix& q) {
    const Vector scales = balancingScales(a);
    const Matrix balanced = rescaled(a, scales);
    const double rate = std::ldexp(1.0, std::ilogb(largestEntry(balanced)));
    const Matrix unit = balanced / rate;
    const Matrix weight = scales.asDiagonal() * q * scales.asDiagonal();

    const Eigen::ComplexSchur<Eigen::MatrixXcd> schur(Eigen::MatrixXcd(unit.cast<std::complex<double>>()));
    Matrix p = solveOnSchurForm(schur.matrixU(), schur.matrixT(), weight);
    // Refinement recovers the slow modes of a stiff loop, which the Schur form rounds against the fast ones.
    for (int pass = 0; pass < 2; ++pass)
        p += solveOnSchurForm(schur.matrixU(), schur.matrixT(), 2 * symmetricPart(p * unit) + weight);

    const Vector inverse = scales.cwiseInverse();
    return inverse.asDiagonal() * p * inverse.asDiagonal() / rate;
}

} // namespace halfspace
