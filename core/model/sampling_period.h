#pragma once

#include "core/model/loop.h"

namespace halfspace {

/// The spectral radius of the map x(t_k) ↦ x(t_k + period). Periodic sampling is stable iff it is below 1.
double samplingRadius(const Loop& loop, double period);

bool isStablePeriod(const Loop& loop, double period);

/// The first period at which periodic sampling loses stability, by a geometric scan and bisection;
/// infinite if the scan finds none up to a thousand of the slowest time constants.
double largestStablePeriod(const Loop& loop);

} // namespace halfspace
