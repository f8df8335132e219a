#pragma once

#include "core/model/loop.h"

namespace halfspace {

/// Under periodic sampling with period h and a zero-order hold, x(t_k + h) = M(h)x(t_k), where
///
///     M(h) = e^(Ah) − ∫₀ʰ e^(As) ds BK.
///
/// Returns the spectral radius of M(h). The sampled loop is stable if and only if it is below 1.
double samplingRadius(const Loop& loop, double period);

/// Whether periodic sampling with that period is stable.
bool isStablePeriod(const Loop& loop, double period);

/// The smallest period at which periodic sampling loses stability, found by a geometric scan and bisection.
/// Some longer periods may be stable again. The result is infinite if every period is stable up to 1000
/// times the slowest time constant.
double largestStablePeriod(const Loop& loop);

} // namespace halfspace
