#pragma once

#include <Eigen/Core>

namespace halfspace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Poles = Eigen::VectorXcd;
using Eigen::Index;

} // namespace halfspace
