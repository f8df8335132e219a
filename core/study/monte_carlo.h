#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"
#include "core/sim/run.h"
#include <functional>
#include <optional>

namespace halfspace {

/// The mean and the population standard deviation of the number of events N and of the cost J. Only runs
/// that finished count. The values are NaN if none did.
struct Statistics {
    double eventsMean = 0;
    double eventsStd = 0;
    double costMean = 0;
    double costStd = 0;
    double totalCost = 0;        ///< mean J + λ·mean N
    std::int64_t unfinished = 0; ///< runs whose status is not Ok
};

/// The statistics of one rule, and the outcome of each of its runs.
struct RuleStudy : Statistics {
    std::vector<Outcome> runs;
    std::optional<double> shortestInterval{}; ///< of one node; only from runStudyWithIntervals()
};

/// A Monte Carlo study: every rule is simulated from the same random initial states, with the scenario's
/// kicks. `threads` = 0 means one thread for each core; the result does not depend on the number.
///
/// Throws InputError if the scenario is invalid, and Cancelled if the job is cancelled.
std::vector<RuleStudy> runStudy(const Loop& loop, const Scenario& scenario, int threads = 0,
                                Job* job = nullptr);

/// Like runStudy(), but a run may be stopped, and counted as unfinished, once its J exceeds mostCost.
std::vector<RuleStudy> runStudyUpToCost(double mostCost, const Loop& loop, const Scenario& scenario,
                                        int threads = 0, Job* job = nullptr);

/// Like runStudy(), but it finds the shortest intervals too, which takes a little longer.
std::vector<RuleStudy> runStudyWithIntervals(const Loop& loop, const Scenario& scenario, int threads = 0,
                                             Job* job = nullptr);

/// For each event, the time since the same node last sent. All send at t = 0.
std::vector<double> intervalsOf(const Run& run);

/// The initial state of one run of the study, counting from 0.
Vector studyInitialState(const Scenario& scenario, std::int64_t run);

/// The run.seed with which simulate() draws the same noise and losses as that run of the study.
std::uint32_t studyRunSeed(const Scenario& scenario, std::int64_t run);

/// Calls visit(run, x₀) for each run in order. This is far quicker than studyInitialState() for each.
void forEachInitialState(const Scenario& scenario, const std::function<void(size_t, const Vector&)>& visit);

/// 1 − events/baselineEvents: the fraction of transmissions saved. It is NaN unless baselineEvents > 0.
double saving(double events, double baselineEvents);

} // namespace halfspace
