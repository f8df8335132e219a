#pragma once

#include "core/base/limits.h"
#include "core/sim/simulate.h"

#include <limits>

namespace halfspace {

class RunRecorder;

/// A trial is of no use beyond so many events or so high a J. It may then stop with Status::Limit.
struct RunCap {
    double events = limits::events;
    double cost = std::numeric_limits<double>::infinity();
};

/// The totals of a run from x₀. The rule and the settings must be valid. Throws Cancelled if the job is.
Outcome cappedRun(const Loop& loop, const Rule& rule, const RunSettings& settings, RunCap cap,
                  const Job* job);

/// The same for a run that the caller has begun, and of which it may keep more than the totals.
void completeRun(RunRecorder& run, const Loop& loop, const Rule& rule, const RunSettings& settings,
                 RunCap cap, const Job* job);

} // namespace halfspace
