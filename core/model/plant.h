#pragma once

#include "core/base/matrix.h"

#include <map>
#include <string>
#include <vector>

namespace halfspace {

/// A plant as formulas: ẋ = f(xEq + x, uEq + u), where x and u are deviations from the operating point.
struct Dynamics {
    std::vector<std::string> formulas{}; ///< one for each ẋᵢ; none for a linear plant
    std::map<std::string, double> parameters{};
    Vector xEq{};        ///< empty for zero
    Vector uEq{};        ///< empty for zero
    bool givesA = false; ///< A is the linearisation, not a model of the user's own
    bool givesB = false;
};

/// ẋ = Ax + Bu and y = Cx. With dynamics, A and B are the model that the design rests on.
struct Plant {
    Matrix A;
    Matrix B;
    Matrix C{};          ///< empty for the identity
    Vector inputLimit{}; ///< |uᵢ| is clipped to it: none, one value, or one for each input
    Dynamics dynamics{};

    Index states() const { return A.rows(); }
    Index inputs() const { return B.cols(); }
    Index outputs() const { return C.size() == 0 ? states() : C.rows(); }
    Matrix outputMatrix() const;
    bool hasFormulas() const { return !dynamics.formulas.empty(); }
};

bool operator==(const Dynamics& a, const Dynamics& b);
bool operator==(const Plant& a, const Plant& b);

} // namespace halfspace
