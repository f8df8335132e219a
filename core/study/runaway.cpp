#include "core/study/runaway.h"

#include "core/sim/explained_size.h"
#include "core/sim/replay.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {
namespace {

double runawayGrowth(const Loop& loop) {
    return std::max(std::numbers::ln10,
                    (std::log(loop.spectrumP.maxCoeff()) - std::log(loop.spectrumP[0])) / 2 + 1e-6);
}

/// `growths` is ln(‖x‖/explained size) at each of the times.
Runaway locateClimb(const Loop& loop, const std::vector<double>& times, const std::vector<double>& growths) {
    size_t foot = growths.size() - 1;
    while (foot > 0 && !(growths[foot] <= 0))
        --foot;
    size_t plain = foot;
    while (plain + 1 < growths.size() && growths[plain] <= runawayGrowth(loop))
        ++plain;
    // A climb may swing, so it reaches back to a low that nothing undercuts for two time constants before.
    const double patience = -2 / loop.closedPoles[0].real();
    for (size_t i = foot; i > 0 && times[foot] - times[i] <= patience; --i)
        foot = growths[i - 1] < growths[foot] ? i - 1 : foot;
    return {times[foot], times[plain]};
}

} // namespace

bool runsAway(const Loop& loop, const Outcome& run) {
    return run.status == Status::Diverged || (run.growth > 0 && run.growth > runawayGrowth(loop));
}

std::int64_t countRunaways(const Loop& loop, const std::vector<Outcome>& runs) {
    return std::count_if(runs.begin(), runs.end(), [&](const Outcome& run) { return runsAway(loop, run); });
}

std::optional<Runaway> findRunaway(const Loop& loop, const Rule& rule, const RunSettings& settings,
                                   const Run& run) {
    if (!runsAway(loop, run))
        return std::nullopt;
    const Run again = run.knots.size() == 0 ? simulate(loop, rule, settings, Detail::Replay) : Run();
    const Run& kept = run.knots.size() == 0 ? again : run;
    const Trigger trigger = makeTrigger(loop, rule);
    Replay replay(loop, trigger, settings, kept);
    const double explained = std::log(explainedSize(loop, trigger, settings));
    const int samples = loop.states() > 20 ? 200 : 1000;
    std::vector<double> times;
    std::vector<double> growths;
    for (int i = 0; i <= samples; ++i) {
        times.push_back(kept.endTime * i / samples);
        const LoopState& state = replay.at(times.back());
        growths.push_back(state.log10OfQuadratic(state.squaredSize()) * std::numbers::ln10 / 2 - explained);
    }
    return locateClimb(loop, times, growths);
}

std::optional<Runaway> findRunaway(const Loop& loop, const RunSettings& settings, const GateRun& run) {
    const GateTrace& trace = run.trace;
    const Index n = loop.states();
    const double explained = std::log(explainedSize(loop, settings));
    std::vector<double> growths;
    for (Index i = 0; i < static_cast<Index>(trace.time.size()); ++i)
        growths.push_back(std::log(Vector::Map(trace.states.data() + i * n, n).stableNorm()) - explained);
    // A policy can push a loop that starts at rest, and then there is no size to compare with.
    const double growth = std::isinf(explained) || growths.empty() ? 0 : growths.back();
    if (growths.empty() || !runsAway(loop, {.status = run.status, .growth = growth}))
        return std::nullopt;
    return locateClimb(loop, trace.time, growths);
}

} // namespace halfspace
