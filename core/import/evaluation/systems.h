#pragma once

#include "core/import/evaluation/context.h"
#include "core/model/plant.h"

/// Linear models as values. A polynomial is a row of coefficients, from the highest power down.
namespace halfspace::text {

struct LinearModel {
    Matrix A;
    Matrix B;
    Matrix C{};
    Matrix D{};
    double period = 0; ///< 0 in continuous time, and −1 for a discrete model that does not state it
};

bool isModel(const Value& value);

/// The matrices of a state-space model, or those that realise a transfer function.
LinearModel modelOf(const Value& value, Context& context);

/// A and B with their sizes checked. A flat B becomes a column.
Plant plantOf(const Value& a, const Value& b);

/// The period in a value such as 0.1, None or True.
double periodOf(const Value& value);

/// The controller canonical form, as tf2ss gives it.
LinearModel realised(const Matrix& numerator, const Matrix& denominator);

Matrix polynomialWithRoots(const Poles& roots);
Matrix polynomialProduct(const Matrix& first, const Matrix& second);

/// One of + - * / ^ on transfer functions and numbers.
Value combineTransfers(QChar symbol, const Value& left, const Value& right, Context& context);

} // namespace halfspace::text
