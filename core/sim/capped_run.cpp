#include "core/sim/capped_run.h"

#include "core/sim/engine/engine.h"

#include <algorithm>

namespace halfspace {

Outcome cappedRun(const Loop& loop, const Rule& rule, const RunSettings& settings, RunCap cap,
                  const Job* job) {
    RunRecorder run(settings.x0, Detail::Totals, settings.seed);
    completeRun(run, loop, rule, settings, cap, job);
    return run.outcome();
}

void completeRun(RunRecorder& run, const Loop& loop, const Rule& rule, const RunSettings& settings,
                 RunCap cap, const Job* job) {
    throwIfCancelled(job);
    run.limitEvents(static_cast<std::int64_t>(std::min(cap.events, RunCap().events)));
    run.limitCost(cap.cost);
    makeEngine(describeLoop(loop, makeTrigger(loop, rule), settings))->complete({&run, 1}, job);
}

} // namespace halfspace
