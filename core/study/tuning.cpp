#include "core/study/tuning.h"

#include "core/base/input_error.h"
#include "core/base/parallel.h"
#include "core/sim/guarantee.h"
#include "core/study/runaway.h"
#include "core/words/round_numbers.h"

#include <limits>

namespace halfspace {
namespace {

TuningPoint studyAt(const Loop& loop, Scenario scenario, Rule rule, double value, const Job* parent) {
    rule.values[kindOf(rule).mainParameter().key] = value;
    scenario.rules = {rule};
    scenario.study.baseline = 0;
    Job job(parent);
    const bool certified = guaranteeOf(loop, rule, scenario.run).certificate.certified;
    try {
        const std::vector<RuleStudy> studies = runStudy(loop, scenario, 1, &job);
        return {studies.front(), value, certified, countRunaways(loop, studies.front().runs)};
    } catch (const InputError&) { // this value alone passes a limit
        const double none = std::numeric_limits<double>::quiet_NaN();
        return {{none, none, none, none, none, scenario.study.runs}, value, certified};
    }
}

} // namespace

std::vector<double> tuningGrid(const Loop& loop, const Rule& rule) {
    std::vector<double> values;
    if (!rule.grid.empty()) {
        const auto last = static_cast<int>(rule.grid[2]) - 1;
        for (int i = 0; i <= last; ++i)
            values.push_back(roundedToDigits(std::lerp(rule.grid[0], rule.grid[1], 1.0 * i / last), 14));
        return values;
    }
    const double reach = reachOf(loop, rule);
    const double step = roundAtMost(reach / 50);
    for (int i = 1; i <= 125 && i * step <= reach * (1 + 1e-9); ++i)
        values.push_back(roundedToDigits(i * step, 14));
    return values;
}

std::vector<Tuning> tune(const Loop& loop, const Scenario& scenario, int threads, Job* job) {
    std::vector<Tuning> tunings(scenario.rules.size());
    std::vector<std::pair<size_t, size_t>> tasks;
    for (size_t rule = 0; rule < tunings.size(); ++rule) {
        tunings[rule].bound = certifiedBound(loop, scenario.rules[rule], scenario.run);
        for (const double value : tuningGrid(loop, scenario.rules[rule])) {
            tasks.emplace_back(rule, tunings[rule].grid.size());
            tunings[rule].grid.emplace_back().value = value;
        }
    }
    if (job != nullptr)
        job->expect(static_cast<std::int64_t>(tasks.size()));
    parallelFor(tasks.size(), threads, [&](size_t task, int /*thread*/) {
        const auto [rule, index] = tasks[task];
        TuningPoint& point = tunings[rule].grid[index];
        point = studyAt(loop, scenario, scenario.rules[rule], point.value, job);
        if (job != nullptr)
            job->finish(1);
    });
    for (Tuning& tuning : tunings) {
        for (size_t i = 0; i < tuning.grid.size(); ++i) {
            const TuningPoint& point = tuning.grid[i];
            if (point.unfinished == 0 &&
                (!tuning.best || point.totalCost < tuning.grid[*tuning.best].totalCost))
                tuning.best = i;
        }
    }
    return tunings;
}

} // namespace halfspace
