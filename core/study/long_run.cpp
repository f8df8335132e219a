#include "core/study/long_run.h"

#include "core/base/input_error.h"
#include "core/base/parallel.h"
#include "core/base/random.h"
#include "core/sim/engine/engine.h"
#include "core/sim/non_idealities.h"
#include "core/sim/run_checks.h"
#include "core/study/ideal_loop.h"
#include "core/study/monte_carlo.h"
#include "core/study/runaway.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace halfspace {
namespace {

/// Runs that end after a number of events, or after a bounded effort if those are slow to come.
class LongRuns {
public:
    /// `events` and `steps` hold for a small plant in the tuned engines, and shrink where they cost more.
    LongRuns(const Loop& loop, const Rule& rule, RunSettings settings, std::int64_t events, double steps)
        : settings_(timedBy(rule.check, std::move(settings))), events_(events) {
        settings_.setpoints.clear();
        const Trigger trigger = makeTrigger(loop, rule);
        const double given = std::exchange(settings_.horizon, never);
        const bool isGeneral = !describeLoop(loop, trigger, settings_).hasFastPath();
        const double fastest =
            std::max(loop.openPoles.cwiseAbs().maxCoeff(), loop.closedPoles.cwiseAbs().maxCoeff());
        const bool isStiff = fastest > -100 * loop.closedPoles[0].real();
        const std::int64_t saving = loop.states() > 10 || isStiff    ? 5
                                    : loop.states() > 4 || isGeneral ? 2
                                                                     : 1;
        events_ = (events + saving - 1) / saving;
        const double pace =
            std::max({-1 / loop.closedPoles[0].real(), trigger.period.value_or(0), trigger.minInterval,
                      settings_.timing == Timing::Continuous ? 0 : settings_.step});
        settings_.horizon = std::max(50.0, (isGeneral ? 2.0 : 4.0) * static_cast<double>(events_)) * pace;
        if (isGeneral) // its steps follow the fastest pole
            settings_.horizon = std::min(settings_.horizon, std::max(50 * pace, steps / 10 / fastest));
        if (settings_.timing != Timing::Continuous)
            settings_.horizon =
                std::min(settings_.horizon,
                         settings_.step * steps / static_cast<double>(saving * (isGeneral ? 4 : 1)));
        const auto isNoise = [](const Disturbance& d) { return d.kind == Disturbance::Kind::Noise; };
        if (settings_.sensor.isNoisy() ||
            std::any_of(settings_.disturbances.begin(), settings_.disturbances.end(), isNoise))
            settings_.horizon = std::min(settings_.horizon, given); // each draw is a step
        settings_.kicks.clear();
        engine_ = makeEngine(describeLoop(loop, trigger, settings_));
    }

    std::vector<Run> from(const std::vector<Vector>& starts, Detail detail, const Job* job) {
        std::vector<Run> runs;
        for (size_t first = 0; first < starts.size(); first += Engine::batch) {
            throwIfCancelled(job);
            std::vector<RunRecorder> batch;
            for (size_t i = first; i < std::min(starts.size(), first + Engine::batch); ++i)
                batch.emplace_back(starts[i], detail, settings_.seed).limitEvents(events_);
            engine_->complete(batch, job);
            for (RunRecorder& recorder : batch)
                runs.push_back(recorder.take());
        }
        return runs;
    }

private:
    RunSettings settings_;
    std::int64_t events_;
    std::unique_ptr<Engine> engine_;
};

Rule withoutDeadband(Rule rule) {
    rule.deadband = 0;
    return rule;
}

bool eventsHaveCeased(const Run& run) {
    return run.status == Status::Ok && (run.eventTimes.empty() || run.eventTimes.back() < run.endTime / 2);
}

Vector unitVectorAt(double angle) {
    return Eigen::Vector2d(std::cos(angle), std::sin(angle));
}

LateIntervals lateIntervals(const Loop& loop, const Run& run) {
    constexpr size_t mostKept = 64;
    LateIntervals late{.runsAway = runsAway(loop, run), .isZeno = run.status == Status::Zeno};
    if (late.isZeno || eventsHaveCeased(run))
        return late;
    const std::vector<double> all = intervalsOf(run);
    late.intervals.assign(all.end() - static_cast<std::ptrdiff_t>(std::min(mostKept, all.size() / 3)),
                          all.end());
    std::sort(late.intervals.begin(), late.intervals.end());
    late.intervals.erase(std::unique(late.intervals.begin(), late.intervals.end(),
                                     [](double a, double b) { return b - a <= 1e-6 * b; }),
                         late.intervals.end());
    return late;
}

} // namespace

std::optional<MeanIntervals> longRunMeanIntervals(const Loop& loop, const Rule& rule,
                                                  const RunSettings& settings, const Job* job) {
    if (loop.hasSeveralNodes())
        return std::nullopt;
    if (staysSilent(loop, makeTrigger(loop, rule)))
        return MeanIntervals{never, never};
    const Index n = loop.states();
    const int count = n == 1 || kindOf(rule).mainParameter().key == "period" ? 1
                      : n <= 4                                               ? 32
                      : n <= 20                                              ? 16
                                                                             : 4;
    std::vector<Vector> starts(static_cast<size_t>(count));
    Random random(1);
    for (int i = 0; i < count; ++i)
        starts[static_cast<size_t>(i)] = n == 2 ? unitVectorAt(std::numbers::pi * (i + 0.5) / count)
                                                : Vector(random.normal(n, 1).normalized());
    const Loop ideal = idealised(loop);
    std::optional<MeanIntervals> means;
    // Half of 1200 events is a whole number of most short cycles.
    for (const Run& run : LongRuns(ideal, withoutDeadband(rule), idealised(settings), 1200, 4e5)
                              .from(starts, Detail::EventTimes, job)) {
        const std::vector<double>& times = run.eventTimes;
        const size_t half = times.size() / 2;
        double mean = 0;
        if (eventsHaveCeased(run) && run.endTime > -40 / loop.closedPoles[0].real())
            mean = std::numeric_limits<double>::infinity();
        else if (run.status != Status::Zeno && half > 1)
            mean = (times.back() - times[times.size() - 1 - half]) / static_cast<double>(half);
        else if (run.status != Status::Zeno)
            continue;
        means = means ? MeanIntervals{std::min(means->least, mean), std::max(means->greatest, mean)}
                      : MeanIntervals{mean, mean};
    }
    return means;
}

double directionOf(const Vector& x) {
    if (x.isZero(0))
        return std::numeric_limits<double>::quiet_NaN();
    return std::fmod(std::atan2(x[1], x[0]) + std::numbers::pi, std::numbers::pi);
}

AngleMap angleMap(const Loop& loop, const Rule& rule, const RunSettings& settings, const Job* job) {
    constexpr int divisions = 720;
    AngleMap map;
    if (loop.states() != 2 || loop.hasSeveralNodes())
        return map;
    std::vector<Vector> starts(divisions + 1);
    map.angles.resize(starts.size());
    for (size_t i = 0; i < starts.size(); ++i) {
        map.angles[i] = std::numbers::pi * static_cast<double>(i) / divisions;
        starts[i] = unitVectorAt(map.angles[i]);
    }
    if (staysSilent(loop, makeTrigger(loop, rule))) {
        map.next.assign(starts.size(), std::numeric_limits<double>::quiet_NaN());
        return map;
    }
    const Loop ideal = idealised(loop);
    LoopState state;
    for (const Run& run : LongRuns(ideal, withoutDeadband(rule), idealised(settings), 1, 1e5)
                              .from(starts, Detail::Replay, job)) {
        double& next = map.next.emplace_back(std::numeric_limits<double>::quiet_NaN());
        if (run.eventTimes.empty())
            continue;
        run.knots.load(run.knots.countUpTo(run.eventTimes.front()) - 1, state);
        next = directionOf(state.x);
    }
    return map;
}

Bifurcation bifurcation(const Loop& loop, const Rule& rule, const RunSettings& settings,
                        const std::vector<double>& values, int threads, Job* job) {
    RunSettings given = settings;
    given.kicks.clear();
    given.setpoints.clear();
    given.x0 = movingStart(loop, given);
    Bifurcation diagram{std::vector<LateIntervals>(values.size())};
    parallelFor(values.size(), threads, [&](size_t index, int /*thread*/) {
        Rule varied = rule;
        varied.values[kindOf(rule).mainParameter().key] = values[index];
        try {
            validate(varied, given, "rule");
            diagram.columns[index] = lateIntervals(
                loop,
                LongRuns(loop, varied, given, 400, 2e5).from({given.x0}, Detail::EventTimes, job).front());
        } catch (const InputError&) { // the rule does not take this value, and its column stays empty
        }
        diagram.columns[index].value = values[index];
        if (job != nullptr)
            job->finish(1);
    });
    return diagram;
}

} // namespace halfspace
