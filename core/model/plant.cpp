#include "core/model/plant.h"

#include "core/linalg/linear_algebra.h"

namespace halfspace {

Matrix Plant::outputMatrix() const {
    return C.size() == 0 ? Matrix(Matrix::Identity(states(), states())) : C;
}

bool operator==(const Dynamics& a, const Dynamics& b) {
    return a.formulas == b.formulas && a.parameters == b.parameters && identical(a.xEq, b.xEq) &&
           identical(a.uEq, b.uEq) && a.givesA == b.givesA && a.givesB == b.givesB;
}

bool operator==(const Plant& a, const Plant& b) {
    return identical(a.A, b.A) && identical(a.B, b.B) && identical(a.C, b.C) &&
           identical(a.inputLimit, b.inputLimit) && a.dynamics == b.dynamics;
}

} // namespace halfspace
