#pragma once

#include "core/base/job.h"
#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

namespace halfspace {

/// Simulates the loop under one triggering rule, from settings.x0 to settings.horizon.
///
/// Divergence, Zeno behaviour and reaching a limit are results, not errors: the run ends there, and its
/// status says why. Throws InputError if the settings do not fit the loop, and Cancelled if the job is
/// cancelled.
Run simulate(const Loop& loop, const Rule& rule, const RunSettings& settings,
             Detail detail = Detail::EventTimes, const Job* job = nullptr);

/// The scale of ‖x‖ to expect in a stable loop, against which growth is judged: max(‖x₀‖, the largest
/// ‖kick‖, r). Here r estimates the ‖x‖ that the disturbances, the noise and the observer's initial state
/// cause.
double explainedSize(const Loop& loop, const RunSettings& settings);

/// Calls simulate() for each rule, on at most `threads` threads. 0 means one thread for each core.
std::vector<Run> simulateAll(const Loop& loop, const std::vector<Rule>& rules, const RunSettings& settings,
                             Detail detail, int threads = 0, const Job* job = nullptr);

} // namespace halfspace
