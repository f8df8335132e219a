#pragma once

#include "core/model/loop.h"
#include "core/trigger/trigger.h"

namespace halfspace {

/// A quadratic form in the state and the held state h = x(t_k): xᵀ·xx·x + 2xᵀ·xh·h + hᵀ·hh·h.
struct HeldForm {
    Matrix xx;
    Matrix xh;
    Matrix hh;

    /// xᵀWx.
    static HeldForm ofState(const Matrix& weight);

    /// The trigger's q, with e = x − h written out.
    static HeldForm ofTrigger(const Trigger& trigger);

    HeldForm times(double factor) const { return {factor * xx, factor * xh, factor * hh}; }

    /// The form that gives ∫₀ᵗ e^(−decay·(t − τ))·this(x(τ), h) dτ from x(0), along the exact flow.
    HeldForm integrated(const Loop& loop, double decay, double time) const;

    double operator()(const Vector& x, const Vector& held) const {
        return x.dot(xx * x + 2 * (xh * held)) + held.dot(hh * held);
    }
};

} // namespace halfspace
