#include "core/sim/growth.h"

#include "core/sim/capped_run.h"
#include "core/sim/engine/run_recorder.h"
#include "core/sim/replay.h"
#include "core/sim/run_checks.h"

#include <cmath>
#include <limits>
#include <numbers>

namespace halfspace {
namespace {

double logNormOf(const LoopState& state) {
    return state.log10OfQuadratic(state.squaredSize()) * std::numbers::ln10 / 2;
}

double rateBetween(double halfLogNorm, const Outcome& whole) {
    const double rate = (whole.logNorm - halfLogNorm) / (whole.endTime / 2);
    return std::isfinite(rate) ? rate : std::numeric_limits<double>::quiet_NaN();
}

} // namespace

GrowingRun simulateGrowth(const Loop& loop, const Rule& rule, const RunSettings& settings, Detail detail,
                          const Job* job, std::int64_t mostEvents) {
    validate(settings, loop);
    validate(rule, settings, "rule");
    RunRecorder recorder(settings.x0, detail, settings.seed);
    recorder.markUntil(settings.horizon / 2);
    completeRun(recorder, loop, rule, settings, {static_cast<double>(mostEvents)}, job);
    GrowingRun run{recorder.take()};
    if (run.status != Status::Ok) {
        run.growthRate = growthRate(loop, rule, settings, run, job);
        return run;
    }
    Run rest;
    static_cast<Outcome&>(rest) = run;
    rest.knots.add(Knots::Kind::Checkpoint, recorder.bookmark().time, recorder.bookmark().state);
    const Trigger trigger = makeTrigger(loop, rule);
    Replay replay(loop, trigger, settings, rest);
    run.growthRate = rateBetween(logNormOf(replay.at(settings.horizon / 2)), run);
    return run;
}

double growthRate(const Loop& loop, const Rule& rule, const RunSettings& settings, const Outcome& whole,
                  const Job* job) {
    RunSettings firstHalf = settings;
    firstHalf.horizon = whole.endTime / 2;
    if (!(firstHalf.horizon > 0))
        return std::numeric_limits<double>::quiet_NaN();
    // A kick at T/2 belongs to the first half, as it does in a replay.
    std::vector<Kick> atHalf = settings.kicks;
    std::erase_if(atHalf, [&](const Kick& kick) { return kick.time != firstHalf.horizon; });
    RunRecorder run(settings.x0, Detail::Totals, settings.seed);
    completeRun(run, loop, rule, firstHalf, {}, job);
    LoopState& half = run.state();
    for (const Kick& kick : atHalf)
        half.add(kick.by);
    return rateBetween(logNormOf(half), whole);
}

} // namespace halfspace
