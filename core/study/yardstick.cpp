#include "core/study/yardstick.h"

#include "core/model/input_error.h"
#include "core/study/runaway.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace halfspace {
namespace {

struct RuleMerit {
    double events = 0;
    std::optional<double> cost; ///< none for a rule that fails
};

using MeritOf = std::function<RuleMerit(const Rule&)>;

/// Clocks that divide the horizon evenly, each known by its number of ticks and run at most once.
class ClockSearch {
public:
    ClockSearch(const Loop& loop, const RunSettings& settings, MeritOf meritOf)
        : loop_(loop), settings_(settings), meritOf_(std::move(meritOf)) {}

    Yardstick yardstickOf(const Rule& rule) {
        const RuleMerit own = meritOf_(rule);
        if (!own.cost)
            return {};
        const auto matches = [&](double ticks) {
            const std::optional<double> cost = clock(ticks).cost;
            return cost && *cost <= *own.cost * (1 + 1e-12);
        };
        const std::optional<double> ownPeriod = makeTrigger(loop_, rule).period;
        double most = std::round(ownPeriod ? own.events : std::clamp(10 * own.events, 2e3, 1e5));
        if (settings_.timing != Timing::Continuous)
            most = std::min(most, std::ceil(settings_.horizon / settings_.step));

        double worse = -1;
        double ticks = 0;
        while (!matches(ticks)) {
            if (ticks >= most) // a clock is always as good as itself
                return ownPeriod ? Yardstick{own.events, *ownPeriod, own.events + 1}
                                 : Yardstick{{}, 0, std::max(1.0, most)};
            worse = std::exchange(ticks, std::min(most, next(ticks)));
        }
        while (ticks - worse > 1) {
            const double middle = std::floor((worse + ticks) / 2);
            (matches(middle) ? ticks : worse) = middle;
        }
        return {clock(ticks).events, periodOf(ticks), ticks + 1};
    }

private:
    double periodOf(double ticks) const {
        const double period = settings_.horizon / (ticks + 1);
        if (settings_.timing == Timing::Continuous)
            return period;
        return settings_.step * std::ceil(period / settings_.step - 1e-9);
    }

    /// Longer strides where J has no more dips, since the clock is fast for every mode, and for large plants.
    double next(double ticks) const {
        const double fastest =
            std::max(loop_.openPoles.cwiseAbs().maxCoeff(), loop_.closedPoles.cwiseAbs().maxCoeff());
        const bool fine = periodOf(ticks) * fastest > 0.1 && ticks < 2000 && loop_.states() <= 20;
        return std::max(ticks + 1, std::floor(ticks * (fine ? 1.04 : 1.4)));
    }

    const RuleMerit& clock(double ticks) {
        const double period = periodOf(ticks);
        const auto [known, isNew] = clocks_.try_emplace(period);
        try {
            if (isNew)
                known->second = meritOf_({.kind = "periodic", .values = {{"period", period}}});
        } catch (const InputError&) { // this period alone passes a limit
            known->second = {};
        }
        return known->second;
    }

    const Loop& loop_;
    const RunSettings& settings_;
    MeritOf meritOf_;
    std::map<double, RuleMerit> clocks_;
};

std::vector<Yardstick> yardsticksBy(const Loop& loop, const Scenario& scenario, MeritOf meritOf) {
    ClockSearch search(loop, scenario.run, std::move(meritOf));
    std::vector<Yardstick> yardsticks;
    yardsticks.reserve(scenario.rules.size());
    for (const Rule& rule : scenario.rules)
        yardsticks.push_back(search.yardstickOf(rule));
    return yardsticks;
}

} // namespace

std::vector<Yardstick> runYardsticks(const Loop& loop, const Scenario& scenario, const Job* job) {
    return yardsticksBy(loop, scenario, [&](const Rule& rule) {
        throwIfCancelled(job);
        const Run run = simulate(loop, rule, scenario.run, Detail::Totals, job);
        const bool works = run.status == Status::Ok && !runsAway(loop, run);
        return RuleMerit{static_cast<double>(run.events), works ? std::optional(run.cost) : std::nullopt};
    });
}

std::vector<Yardstick> studyYardsticks(const Loop& loop, const Scenario& scenario, int threads,
                                       const Job* job) {
    Scenario single = scenario;
    single.study.baseline = 0;
    const auto meritOver = [&](std::int64_t runs) {
        single.study.runs = runs;
        Job part(job);
        const RuleStudy study = runStudy(loop, single, threads, &part).front();
        const bool works = study.unfinished == 0 && countRunaways(loop, study.runs) == 0;
        return RuleMerit{study.eventsMean, works ? std::optional(study.costMean) : std::nullopt};
    };
    return yardsticksBy(loop, scenario, [&](const Rule& rule) {
        single.rules = {rule};
        const RuleMerit first = meritOver(1); // most of the slow clocks fail here already
        return first.cost ? meritOver(std::min(scenario.study.runs, mostYardstickRuns)) : first;
    });
}

} // namespace halfspace
