#include "core/study/fit_real.h"

#include "core/base/input_error.h"
#include "core/model/stable_delays.h"
#include "core/sim/capped_run.h"
#include "core/study/fit_rules.h"
#include "core/study/runaway.h"
#include "core/words/round_numbers.h"
#include "core/words/time_units.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

constexpr double mostFitTrialEvents = 5000;

/// The longest of some shorter periods that bears the delay and half as much again.
std::optional<double> periodThatBears(const Loop& loop, double period, double delay) {
    for (const double share : {1.0, 0.8, 0.6, 0.4, 0.25, 0.1}) {
        const double shorter = share == 1 ? period : roundedToDigits(share * period, 2);
        if (isStableDelay(loop, shorter, delay).value_or(false) &&
            isStableDelay(loop, shorter, 1.5 * delay).value_or(false))
            return shorter;
    }
    return std::nullopt;
}

std::string trialText(const Loop& loop, const Outcome& run) {
    if (runsAway(loop, run))
        return "runs away";
    if (run.status == Status::Ok)
        return "has N = " + prettyCount(run.events);
    if (run.events >= mostFitTrialEvents)
        return "has N > " + prettyCount(mostFitTrialEvents);
    return (run.status == Status::Zeno ? "shows Zeno behaviour at " : "stops at ") +
           prettyTime(run.endTime, 3);
}

} // namespace

std::vector<std::string> tryInRealLoop(Scenario& scenario, const Job* job) {
    std::vector<std::string> notes;
    if (layoutOf(scenario).size() > largePlant)
        return notes;
    try {
        const Loop loop = makeLoop(scenario);
        const double delay = scenario.run.network.delay + scenario.run.network.jitter;
        std::string trials;
        for (size_t i = 0; i < scenario.rules.size(); ++i) {
            Rule& rule = scenario.rules[i];
            if (rule.kind == "periodic" && delay > 0 && loop.controller.hold == Hold::ZeroOrder) {
                const double period = mainValue(withDefaults(loop, rule));
                if (const double shorter = periodThatBears(loop, period, delay).value_or(period);
                    shorter < period) {
                    rule.values["period"] = shorter;
                    notes.push_back("To bear the delay, " + ruleName(scenario, i) +
                                    " is shortened to h = " + prettyTime(shorter) + ".");
                }
            }
            trials += (i == 0 ? "" : "; ") + ruleName(scenario, i) + " " +
                      trialText(loop, cappedRun(loop, rule, scenario.run, {mostFitTrialEvents}, job));
        }
        notes.push_back("In the loop as it is set, " + trials + ".");
    } catch (const InputError&) { // a value that Fit does not touch is wrong, and is reported where it stands
        return notes;
    }
    return notes;
}

} // namespace halfspace
