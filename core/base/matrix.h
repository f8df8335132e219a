#pragma once

#include <Eigen/Core>

namespace halfspace {

/// All matrices and vectors are dense, in double precision, and sized at run time.
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Poles = Eigen::VectorXcd;
using Eigen::Index;

} // namespace halfspace
