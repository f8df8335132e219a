#pragma once

#include <Eigen/Core>

namespace halfspace {

/// All matrices and vectors are dense, in double precision, and sized at run time.
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Poles = Eigen::VectorXcd;
using Eigen::Index;

/// A matrix that can be compared with one of another size.
struct MatrixValue {
    Matrix value;

    bool operator==(const MatrixValue& other) const {
        return value.rows() == other.value.rows() && value.cols() == other.value.cols() &&
               value == other.value;
    }
};

} // namespace halfspace
