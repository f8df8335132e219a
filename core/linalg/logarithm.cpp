#include "core/linalg/logarithm.h"

#include <unsupported/Eigen/MatrixFunctions>

#include <limits>

namespace halfspace {

Matrix matrixLogarithm(const Matrix& m) {
    const Eigen::MatrixXcd entries = m.cast<std::complex<double>>();
    // Eigen takes square roots until they come near I, and would never stop once one has overflowed.
    if (const Eigen::MatrixXcd root = entries.sqrt(); !(root.norm() < 1e100))
        return Matrix::Constant(m.rows(), m.cols(), std::numeric_limits<double>::quiet_NaN());
    return Eigen::MatrixXcd(entries.log()).real();
}

} // namespace halfspace
