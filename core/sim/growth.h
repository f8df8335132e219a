#pragma once

#include "core/base/limits.h"
#include "core/sim/simulate.h"

/// The growth rate ln(‖x(T)‖/‖x(T/2)‖)/(T/2), where T is the run's end; NaN at rest.
namespace halfspace {

struct GrowingRun : Run {
    double growthRate = 0;
};

/// Like simulate(). Only a run that ends early costs much more.
GrowingRun simulateGrowth(const Loop& loop, const Rule& rule, const RunSettings& settings,
                          Detail detail = Detail::Totals, const Job* job = nullptr,
                          std::int64_t mostEvents = limits::events);

/// Of a run that has been made with these settings. It runs the first half again.
double growthRate(const Loop& loop, const Rule& rule, const RunSettings& settings, const Outcome& whole,
                  const Job* job = nullptr);

} // namespace halfspace
