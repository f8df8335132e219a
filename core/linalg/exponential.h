#pragma once

#include "core/base/matrix.h"

namespace halfspace {

/// The exact flow of ẋ = Ax + b over a time h: x(h) = x + change·x + integral·b.
/// Holding e^(Ah) − I, not e^(Ah), keeps the slow modes of a stiff plant accurate through the squarings.
struct Propagator {
    Matrix change;   ///< e^(Ah) − I
    Matrix integral; ///< ∫₀ʰ e^(Aτ) dτ

    Propagator(const Matrix& a, double time);
    void doubleTime();
};

/// ∫₀ʰ e^(−decay·(h − τ)) e^(Aᵀτ) W e^(Aτ) dτ, so that zᵀ(·)z is the discounted integral of zᵀWz along ż =
/// Az.
Matrix integratedForm(const Matrix& a, const Matrix& weight, double decay, double time);

} // namespace halfspace
