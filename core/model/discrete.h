#pragma once

#include "core/model/lqr.h"

/// Plants in discrete time, x⁺ = Ax + Bu.
namespace halfspace {

/// The plant sampled with a zero-order hold.
Plant sampledPlant(const Plant& continuous, double period);

/// The continuous plant whose sampling gives this one, from the principal logarithm of A.
/// Throws InputError if A has an eigenvalue that is zero or negative, as no such plant then exists.
Plant continuousPlant(const Plant& sampled, double period);

/// The gain that minimises Σ xᵀQx + uᵀRu, by the structure-preserving doubling algorithm.
/// Throws InputError if it finds no stabilising one.
LqrDesign designDiscreteLqr(const Plant& sampled, const Matrix& q, const Matrix& r);

/// The largest magnitude of an eigenvalue.
double spectralRadius(const Matrix& m);

} // namespace halfspace
