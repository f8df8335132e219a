#pragma once

#include "core/base/job.h"
#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

namespace halfspace {

/// Runs the loop under one rule. A run that diverges, piles up events or meets a limit is a result too, kept
/// up to that time. Throws InputError if the settings do not fit the loop, and Cancelled if the job is.
Run simulate(const Loop& loop, const Rule& rule, const RunSettings& settings,
             Detail detail = Detail::EventTimes, const Job* job = nullptr);

/// The norm of x that the start, the kicks, the disturbances and the noise account for in a working loop.
double explainedSize(const Loop& loop, const RunSettings& settings);

/// Runs each rule, on up to that many threads (0: one for each core).
std::vector<Run> simulateAll(const Loop& loop, const std::vector<Rule>& rules, const RunSettings& settings,
                             Detail detail, int threads = 0, const Job* job = nullptr);

} // namespace halfspace
