#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"
#include "core/sim/run.h"
#include <functional>

namespace halfspace {

/// Means and population standard deviations over the runs that finished; NaN if none did.
struct Statistics {
    double eventsMean = 0;
    double eventsStd = 0;
    double costMean = 0;
    double costStd = 0;
    double totalCost = 0;        ///< mean J + λ·mean N
    std::int64_t unfinished = 0; ///< runs whose status is not Ok
};

struct RuleStudy : Statistics {
    std::vector<Outcome> runs;
};

/// Runs every rule from the same random initial states, kicks included. The result does not depend on the
/// number of threads (0: one for each core).
std::vector<RuleStudy> runStudy(const Loop& loop, const Scenario& scenario, int threads = 0,
                                Job* job = nullptr);

/// The same, but a run may be given up as unfinished once its J is over that.
std::vector<RuleStudy> runStudyUpToCost(double mostCost, const Loop& loop, const Scenario& scenario,
                                        int threads = 0, Job* job = nullptr);

/// The initial state of one run of the study, counting from 0.
Vector studyInitialState(const Scenario& scenario, std::int64_t run);

/// The run.seed with which a single run meets the noise and the losses of that run of the study.
std::uint32_t studyRunSeed(const Scenario& scenario, std::int64_t run);

/// Visits each run's number and initial state in order, which is far quicker than asking for each.
void forEachInitialState(const Scenario& scenario, const std::function<void(size_t, const Vector&)>& visit);

/// 1 − events/baseline: the share of transmissions saved. NaN without a baseline to speak of.
double saving(double events, double baselineEvents);

} // namespace halfspace
