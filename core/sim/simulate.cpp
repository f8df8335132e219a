#include "core/sim/simulate.h"

#include "core/base/parallel.h"
#include "core/sim/general/general_engine.h"
#include "core/sim/run_checks.h"

namespace halfspace {

std::unique_ptr<Engine> makeEngine(LoopModel model) {
    if (!model.hasFastPath())
        return std::make_unique<GeneralEngine>(std::move(model));
    const bool isWatched = !model.nodes.schedule.isOnGrid() && !model.nodes.trigger.period;
    return isWatched ? makeContinuousEngine(std::move(model)) : makeGridEngine(std::move(model));
}

Run simulate(const Loop& loop, const Rule& rule, const RunSettings& settings, Detail detail, const Job* job) {
    validate(settings, loop);
    validate(rule, settings, "rule");
    RunRecorder run(settings.x0, detail, settings.seed);
    makeEngine(describeLoop(loop, makeTrigger(loop, rule), settings))->complete({&run, 1}, job);
    return run.take();
}

std::vector<Run> simulateAll(const Loop& loop, const std::vector<Rule>& rules, const RunSettings& settings,
                             Detail detail, int threads, const Job* job) {
    std::vector<Run> runs(rules.size());
    parallelFor(rules.size(), threads, [&](size_t rule, int /*thread*/) {
        runs[rule] = simulate(loop, rules[rule], settings, detail, job);
    });
    return runs;
}

} // namespace halfspace
