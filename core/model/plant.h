#pragma once

#include "core/base/matrix.h"

#include <map>
#include <string>
#include <vector>

namespace halfspace {

/// A nonlinear plant ẋ = f(xEq + x, uEq + u), given as formulas. Here x and u are the deviations from the
/// operating point (xEq, uEq).
struct Dynamics {
    std::vector<std::string> formulas{}; ///< one for each ẋᵢ; none for a linear plant
    std::map<std::string, double> parameters{};
    Vector xEq{};        ///< empty for zero
    Vector uEq{};        ///< empty for zero
    bool givesA = false; ///< A is the Jacobian of f, and was not entered by the user
    bool givesB = false; ///< likewise for B
};

/// The linear time-invariant plant ẋ = Ax + Bu, y = Cx, with n states, m inputs and p outputs. If it has
/// formulas, they are what is simulated, and (A, B) is the linear model for design and certificates.
struct Plant {
    Matrix A;
    Matrix B;
    Matrix C{};          ///< empty for the identity
    Vector inputLimit{}; ///< saturation level of |uᵢ|: empty, one value, or one for each input
    Dynamics dynamics{};

    Index states() const { return A.rows(); }
    Index inputs() const { return B.cols(); }
    Index outputs() const { return C.size() == 0 ? states() : C.rows(); }
    /// C, or the identity if C is empty.
    Matrix outputMatrix() const;
    bool hasFormulas() const { return !dynamics.formulas.empty(); }
};

bool operator==(const Dynamics& a, const Dynamics& b);
bool operator==(const Plant& a, const Plant& b);

} // namespace halfspace
