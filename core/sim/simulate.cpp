#include "core/sim/simulate.h"

#include "core/sim/departures.h"
#include "core/sim/engine/engine.h"
#include "core/sim/parallel.h"
#include "core/sim/run_checks.h"

namespace halfspace {

bool needsGeneralEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings) {
    return trigger.deadband > 0 || trigger.minInterval > 0 || trigger.maxInterval ||
           trigger.watched.size() > 0 || !trigger.when.empty() || !departuresOf(loop.plant, settings).empty();
}

std::unique_ptr<Engine> makeEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings) {
    if (needsGeneralEngine(loop, trigger, settings))
        return makeGeneralEngine(loop, trigger, settings);
    const bool watched = settings.timing == Timing::Continuous && !trigger.period;
    return watched ? makeContinuousEngine(loop, trigger, settings) : makeGridEngine(loop, trigger, settings);
}

Run simulate(const Loop& loop, const Rule& rule, const RunSettings& settings, Detail detail, const Job* job) {
    validate(settings, loop.plant);
    validate(rule, settings, "rule");
    Ledger run(settings.x0, detail, settings.seed);
    makeEngine(loop, makeTrigger(loop, rule), settings)->complete({&run, 1}, job);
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
