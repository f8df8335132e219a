#include "core/study/monte_carlo.h"

#include "core/base/parallel.h"
#include "core/base/random.h"
#include "core/scenario/validation.h"
#include "core/sim/engine/engine.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/general/draws.h"

#include <limits>
#include <utility>

namespace halfspace {
namespace {

constexpr size_t runsPerWave = 4096; // initial states are drawn in order, this many at a time

Vector drawInitialState(Random& random, const Vector& box, Index states) {
    Vector x0(states);
    for (Index i = 0; i < states; ++i) {
        const double half = box[i % box.size()];
        x0[i] = random.uniform(-half, half);
    }
    return x0;
}

template <class Measure>
std::pair<double, double> meanAndDeviation(const std::vector<Outcome>& runs, Measure measure) {
    std::vector<double> values;
    for (const Outcome& run : runs) {
        if (run.status == Status::Ok)
            values.push_back(measure(run));
    }
    const auto sample = Vector::Map(values.data(), static_cast<Index>(values.size()));
    const auto count = static_cast<double>(values.size());
    if (values.empty())
        return {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::quiet_NaN()};
    double sum = 0;
    for (const double value : values)
        sum += value;
    return {sum / count, Vector(sample.array() - sum / count).stableNorm() / std::sqrt(count)};
}

void summarise(RuleStudy& study, double lambda) {
    std::tie(study.eventsMean, study.eventsStd) =
        meanAndDeviation(study.runs, [](const Outcome& run) { return static_cast<double>(run.events); });
    std::tie(study.costMean, study.costStd) =
        meanAndDeviation(study.runs, [](const Outcome& run) { return run.cost; });
    study.totalCost = study.costMean + lambda * study.eventsMean;
    study.unfinished = std::count_if(study.runs.begin(), study.runs.end(),
                                     [](const Outcome& run) { return run.status != Status::Ok; });
}

std::vector<RuleStudy> studyInDetail(Detail detail, double mostCost, const Loop& loop,
                                     const Scenario& scenario, int threads, Job* job) {
    validate(scenario);
    const auto runs = static_cast<size_t>(scenario.study.runs);
    const size_t rules = scenario.rules.size();
    if (job != nullptr)
        job->expect(static_cast<std::int64_t>(runs * rules));

    std::vector<Trigger> triggers;
    std::vector<RuleStudy> studies(rules);
    for (size_t rule = 0; rule < rules; ++rule) {
        triggers.push_back(makeTrigger(loop, scenario.rules[rule]));
        studies[rule].runs.resize(runs);
    }
    std::vector<std::unique_ptr<Engine>> engines(rules * static_cast<size_t>(threadCount(threads)));

    std::vector<double> shortest(engines.size(), never);

    Random random(scenario.study.seed);
    for (size_t first = 0; first < runs; first += runsPerWave) {
        std::vector<Vector> starts(std::min(runsPerWave, runs - first));
        for (Vector& x0 : starts)
            x0 = drawInitialState(random, scenario.study.box, loop.layout().plants());

        // Batches are fixed by the run's number, never by the thread that takes them.
        const size_t batches = (starts.size() + Engine::batch - 1) / Engine::batch;
        parallelFor(batches * rules, threads, [&](size_t task, int thread) {
            throwIfCancelled(job);
            const size_t rule = task % rules;
            const size_t begin = task / rules * Engine::batch;
            std::vector<RunRecorder> recorders;
            for (size_t i = begin; i < std::min(begin + Engine::batch, starts.size()); ++i)
                recorders
                    .emplace_back(starts[i], detail,
                                  studyRunSeed(scenario, static_cast<std::int64_t>(first + i)))
                    .limitCost(mostCost);
            auto& engine = engines[static_cast<size_t>(thread) * rules + rule];
            if (!engine)
                engine = makeEngine(describeLoop(loop, triggers[rule], scenario.run));
            engine->complete(recorders, job);
            double& least = shortest[static_cast<size_t>(thread) * rules + rule];
            for (size_t i = 0; i < recorders.size(); ++i) {
                studies[rule].runs[first + begin + i] = recorders[i].outcome();
                if (detail == Detail::Totals || recorders[i].outcome().status != Status::Ok)
                    continue;
                for (const double interval : intervalsOf(recorders[i].take()))
                    least = std::min(least, interval);
            }
            if (job != nullptr)
                job->finish(static_cast<std::int64_t>(recorders.size()));
        });
    }
    for (size_t i = 0; i < shortest.size(); ++i) {
        if (std::optional<double>& least = studies[i % rules].shortestInterval;
            shortest[i] < least.value_or(never))
            least = shortest[i];
    }
    for (RuleStudy& study : studies)
        summarise(study, scenario.study.lambda);
    return studies;
}

} // namespace

std::vector<RuleStudy> runStudy(const Loop& loop, const Scenario& scenario, int threads, Job* job) {
    return runStudyUpToCost(std::numeric_limits<double>::infinity(), loop, scenario, threads, job);
}

std::vector<RuleStudy> runStudyUpToCost(double mostCost, const Loop& loop, const Scenario& scenario,
                                        int threads, Job* job) {
    return studyInDetail(Detail::Totals, mostCost, loop, scenario, threads, job);
}

std::vector<RuleStudy> runStudyWithIntervals(const Loop& loop, const Scenario& scenario, int threads,
                                             Job* job) {
    return studyInDetail(Detail::EventTimes, never, loop, scenario, threads, job);
}

std::vector<double> intervalsOf(const Run& run) {
    std::vector<double> sentAt(std::max<size_t>(1, run.nodeEvents.size()));
    std::vector<double> intervals = run.eventTimes;
    for (size_t i = 0; i < intervals.size(); ++i) {
        const auto node = static_cast<size_t>(run.eventNodes.empty() ? 0 : run.eventNodes[i]);
        intervals[i] -= std::exchange(sentAt[node], run.eventTimes[i]);
    }
    return intervals;
}

Vector studyInitialState(const Scenario& scenario, std::int64_t run) {
    Random random(scenario.study.seed);
    for (std::int64_t skipped = 0; skipped < run * layoutOf(scenario).plants(); ++skipped)
        random.uniform(0, 1);
    return drawInitialState(random, scenario.study.box, layoutOf(scenario).plants());
}

std::uint32_t studyRunSeed(const Scenario& scenario, std::int64_t run) {
    return static_cast<std::uint32_t>(Draws(scenario.run.seed, Draws::StudyRun).bits(run) >> 32);
}

void forEachInitialState(const Scenario& scenario, const std::function<void(size_t, const Vector&)>& visit) {
    Random random(scenario.study.seed);
    for (size_t run = 0; run < static_cast<size_t>(scenario.study.runs); ++run)
        visit(run, drawInitialState(random, scenario.study.box, layoutOf(scenario).plants()));
}

double saving(double events, double baselineEvents) {
    return baselineEvents > 0 ? 1 - events / baselineEvents : std::numeric_limits<double>::quiet_NaN();
}

} // namespace halfspace
