#include "core/linalg/linear_algebra.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>
#include <unsupported/Eigen/KroneckerProduct>

#include <algorithm>
#include <cmath>
#include <limits>

namespace halfspace {

double largestEntry(const Matrix& m) {
    return m.size() == 0 ? 0.0 : m.cwiseAbs().maxCoeff();
}

double spectralNorm(const Matrix& m) {
    const double scale = largestEntry(m);
    if (scale == 0)
        return 0;
    const Matrix unit = m / scale;
    return scale * std::sqrt(symmetricEigenvalues(unit.transpose() * unit).maxCoeff());
}

Poles eigenvalues(const Matrix& m) {
    if (m.size() == 0)
        return {};
    if (!m.allFinite())
        return Poles::Constant(m.rows(), std::numeric_limits<double>::quiet_NaN());
    const Matrix balanced = rescaled(m, balancingScales(m));
    Eigen::EigenSolver<Matrix> solver(balanced, false);
    if (solver.info() != Eigen::Success) {
        // The QR iteration can stall on exactly structured matrices; a reflection breaks the structure.
        const Matrix mirror = orthogonalCompletion(Vector::LinSpaced(m.rows(), 1, 2));
        solver.setMaxIterations(1000 * m.rows()).compute(mirror.transpose() * balanced * mirror, false);
    }
    if (solver.info() != Eigen::Success)
        return Poles::Constant(m.rows(), std::numeric_limits<double>::quiet_NaN());
    Poles poles = solver.eigenvalues();
    std::sort(poles.begin(), poles.end(), [](const auto& a, const auto& b) {
        return a.real() != b.real() ? a.real() > b.real() : a.imag() > b.imag();
    });
    return poles;
}

Eigen::MatrixXcd leftEigenvectors(const Matrix& m) {
    const Eigen::EigenSolver<Matrix> solver(Matrix(m.transpose()));
    return solver.info() == Eigen::Success ? solver.eigenvectors() : Eigen::MatrixXcd();
}

Vector symmetricEigenvalues(const Matrix& m) {
    return Eigen::SelfAdjointEigenSolver<Matrix>(m, Eigen::EigenvaluesOnly).eigenvalues();
}

std::optional<Matrix> choleskyFactor(const Matrix& m) {
    const Eigen::LLT<Matrix> cholesky(m);
    if (cholesky.info() != Eigen::Success)
        return std::nullopt;
    Matrix lower = cholesky.matrixL();
    // A pivot that is only rounding, relative to its own diagonal entry, means a singular matrix.
    const double noise = 4 * static_cast<double>(m.rows()) * std::numeric_limits<double>::epsilon();
    if (!(lower.diagonal().array().square() > noise * m.diagonal().array()).all())
        return std::nullopt;
    return lower;
}

bool isSemidefinite(const Matrix& m) {
    return symmetricEigenvalues(m)[0] >= -1e-13 * largestEntry(m);
}

Matrix solve(const Matrix& a, const Matrix& b) {
    return a.partialPivLu().solve(b);
}

std::optional<Matrix> inverseOf(const Matrix& m) {
    // Each pivot is held against its own column, so the units of the columns do not matter.
    const Eigen::PartialPivLU<Matrix> lu(m);
    const double rounding = 8 * static_cast<double>(m.rows()) * std::numeric_limits<double>::epsilon();
    for (Index k = 0; k < m.rows(); ++k) {
        if (!(std::abs(lu.matrixLU()(k, k)) > rounding * largestEntry(m.col(k))))
            return std::nullopt;
    }
    return lu.solve(Matrix(Matrix::Identity(m.rows(), m.rows())));
}

Matrix pseudoInverse(const Matrix& m) {
    const double scale = largestEntry(m);
    if (scale == 0)
        return m.transpose();
    return Matrix(Matrix(m / scale).completeOrthogonalDecomposition().pseudoInverse()) / scale;
}

Matrix rowSpaceProjection(Matrix m) {
    for (auto row : m.rowwise())
        row.stableNormalize();
    return pseudoInverse(m) * m;
}

Matrix orthogonalCompletion(const Matrix& m) {
    return m.householderQr().householderQ();
}

Vector balancingScales(const Matrix& m) {
    Matrix size = m.cwiseAbs();
    Vector scales = Vector::Ones(m.rows());
    bool changed = true;
    for (int sweep = 0; changed && sweep < 100; ++sweep) {
        changed = false;
        for (Index i = 0; i < m.rows(); ++i) {
            // With the diagonal counted, a triangular matrix is not scaled without end.
            const double column = size.col(i).sum();
            const double row = size.row(i).sum();
            if (!std::isnormal(column) || !std::isnormal(row))
                continue;
            const double factor = std::ldexp(1.0, (std::ilogb(row) - std::ilogb(column)) / 2);
            if (column * factor + row / factor < 0.95 * (column + row)) {
                size.col(i) *= factor;
                size.row(i) /= factor;
                scales[i] *= factor;
                changed = true;
            }
        }
    }
    return scales;
}

Matrix rescaled(const Matrix& m, const Vector& scales) {
    return scales.cwiseInverse().asDiagonal() * m * scales.asDiagonal();
}

Matrix kronecker(const Matrix& a, const Matrix& b) {
    return Eigen::kroneckerProduct(a, b);
}

Matrix symmetricPart(const Matrix& m) {
    return 0.5 * m + 0.5 * m.transpose();
}

bool identical(const Matrix& a, const Matrix& b) {
    return a.rows() == b.rows() && a.cols() == b.cols() && a == b;
}

} // namespace halfspace
