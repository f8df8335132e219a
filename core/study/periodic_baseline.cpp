#include "core/study/periodic_baseline.h"

#include "core/base/input_error.h"
#include "core/sim/capped_run.h"
#include "core/sim/run_checks.h"
#include "core/study/ideal_loop.h"
#include "core/study/runaway.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace halfspace {
namespace {

struct RuleMerit {
    double events = 0;
    std::optional<double> cost; ///< none for a rule that fails
};

/// A trial may be given up once its J is over the second argument.
using MeritOf = std::function<RuleMerit(const Rule&, double)>;

/// Searches the periods T/k, where k is the number of ticks. Each period is run at most once.
class PeriodSearch {
public:
    PeriodSearch(const Loop& loop, const RunSettings& settings, MeritOf meritOf, double mostCost)
        : loop_(loop), settings_(settings), meritOf_(std::move(meritOf)), mostCost_(mostCost) {}

    PeriodicBaseline periodicBaselineOf(const Rule& rule, const RuleMerit& own) {
        if (!own.cost)
            return {};
        const std::optional<double> ownPeriod = makeTrigger(loop_, rule).period;
        const double nodes = nodeCountOf(loop_); // all send at each tick
        double most =
            std::ceil(std::round(ownPeriod ? own.events : std::clamp(10 * own.events, 2e3, 1e5)) / nodes);
        if (settings_.timing != Timing::Continuous)
            most = std::min(most, std::ceil(settings_.horizon / settings_.step));

        if (const std::optional<double> ticks = fewestTicks(*own.cost, most))
            return {meritAt(*ticks).events, periodOf(*ticks), nodes * most};
        if (ownPeriod) // a periodic rule is always as good as itself
            return {own.events, *ownPeriod, nodes * most};

        // J levels off as the period shrinks, so the least J alone would name a needlessly short one.
        double least = std::numeric_limits<double>::infinity();
        for (double ticks = 0; ticks < most; ticks = next(ticks))
            least = std::min(least, meritAt(ticks).cost.value_or(least));
        least = std::min(least, meritAt(most).cost.value_or(least));
        const std::optional<double> ticks = fewestTicks(1.02 * least, most);
        if (!ticks)
            return {{}, 0, nodes * std::max(1.0, most)};
        const RuleMerit& nearest = meritAt(*ticks);
        return {nearest.events, periodOf(*ticks), nodes * most, nearest.cost.value_or(least) / *own.cost - 1};
    }

private:
    /// The ticks of the longest period whose J is no greater than that.
    std::optional<double> fewestTicks(double mostCost, double mostTicks) {
        const auto matches = [&](double ticks) {
            const std::optional<double> cost = meritAt(ticks).cost;
            return cost && *cost <= mostCost * (1 + 1e-12);
        };
        double worse = -1;
        double ticks = 0;
        while (!matches(ticks)) {
            if (ticks >= mostTicks)
                return std::nullopt;
            worse = std::exchange(ticks, std::min(mostTicks, next(ticks)));
        }
        while (ticks - worse > 1) {
            const double middle = std::floor((worse + ticks) / 2);
            (matches(middle) ? ticks : worse) = middle;
        }
        return ticks;
    }

    double periodOf(double ticks) const {
        const double period = settings_.horizon / (ticks + 1);
        if (settings_.timing == Timing::Continuous)
            return period;
        return settings_.step * std::ceil(period / settings_.step - 1e-9);
    }

    /// Longer strides where J has no more dips, since the sampling is fast for every mode, and for large
    /// plants.
    double next(double ticks) const {
        const double fastest =
            std::max(loop_.openPoles.cwiseAbs().maxCoeff(), loop_.closedPoles.cwiseAbs().maxCoeff());
        const bool fine = periodOf(ticks) * fastest > 0.1 && ticks < 2000 && loop_.states() <= 20;
        return std::max(ticks + 1, std::floor(ticks * (fine ? 1.04 : 1.4)));
    }

    const RuleMerit& meritAt(double ticks) {
        const double period = periodOf(ticks);
        const auto [known, isNew] = merits_.try_emplace(period);
        try {
            if (isNew)
                known->second = meritOf_({.kind = "periodic", .values = {{"period", period}}}, mostCost_);
        } catch (const InputError&) { // this period alone passes a limit
            known->second = {};
        }
        return known->second;
    }

    const Loop& loop_;
    const RunSettings& settings_;
    MeritOf meritOf_;
    double mostCost_;
    std::map<double, RuleMerit> merits_;
};

std::vector<PeriodicBaseline> periodicBaselinesBy(const Loop& loop, const Scenario& scenario,
                                                  MeritOf meritOf) {
    std::vector<RuleMerit> merits;
    double mostCost = 0;
    for (const Rule& rule : scenario.rules) {
        merits.push_back(meritOf(rule, std::numeric_limits<double>::infinity()));
        mostCost = std::max(mostCost, merits.back().cost.value_or(0));
    }
    // J only grows, and a plant's formulas can take very long to follow while a long period lets x run away.
    PeriodSearch search(loop, scenario.run, std::move(meritOf), 2 * mostCost);
    std::vector<PeriodicBaseline> periodicBaselines;
    periodicBaselines.reserve(scenario.rules.size());
    for (size_t rule = 0; rule < merits.size(); ++rule)
        periodicBaselines.push_back(search.periodicBaselineOf(scenario.rules[rule], merits[rule]));
    return periodicBaselines;
}

} // namespace

std::vector<PeriodicBaseline> runPeriodicBaselines(const Loop& loop, const Scenario& scenario,
                                                   const Job* job) {
    validate(scenario.run, loop);
    return periodicBaselinesBy(loop, scenario, [&](const Rule& rule, double mostCost) {
        validate(rule, scenario.run, "rule");
        const Outcome run = cappedRun(loop, rule, scenario.run, {.cost = mostCost}, job);
        const bool works = run.status == Status::Ok && !runsAway(loop, run);
        return RuleMerit{static_cast<double>(run.events), works ? std::optional(run.cost) : std::nullopt};
    });
}

std::vector<PeriodicBaseline> studyPeriodicBaselines(const Loop& loop, const Scenario& scenario, int threads,
                                                     const Job* job) {
    Scenario single = scenario;
    single.study.baseline = 0;
    const std::int64_t allRuns = std::min(scenario.study.runs, mostPeriodicBaselineRuns);
    const auto meritOver = [&](std::int64_t runs, double mostMean) {
        single.study.runs = runs;
        Job part(job);
        const RuleStudy study =
            runStudyUpToCost(mostMean * static_cast<double>(allRuns), loop, single, threads, &part).front();
        const bool works = study.unfinished == 0 && countRunaways(loop, study.runs) == 0;
        return RuleMerit{study.eventsMean, works ? std::optional(study.costMean) : std::nullopt};
    };
    return periodicBaselinesBy(loop, scenario, [&](const Rule& rule, double mostMean) {
        single.rules = {rule};
        const RuleMerit first = meritOver(1, mostMean); // most of the long periods fail here already
        return first.cost ? meritOver(allRuns, mostMean) : first;
    });
}

} // namespace halfspace
