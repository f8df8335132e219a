#include "core/sim/guarantee.h"

#include "core/model/stable_delays.h"
#include "core/sim/loop_model.h"
#include "core/sim/non_idealities.h"
#include "core/words/time_units.h"

#include <algorithm>
#include <array>

namespace halfspace {
namespace {

bool isPeriodicRule(const Rule& rule) {
    return rule.kind == "periodic";
}

} // namespace

Guarantee guaranteeOf(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    const RuleKind& kind = kindOf(rule);
    const Guarantee::Assumption unmet = unmetAssumption(loop, rule, settings);
    // A map comes here at each point, so a rule is copied only if it must be.
    if (!isPeriodicRule(rule) && rule.values.size() >= kind.about().parameters.size())
        return {kind.certify(loop, rule), unmet};
    const Rule used = asRun(loop, rule, settings);
    Certificate certificate = kind.certify(loop, used);
    if (const auto given = rule.values.find("period");
        given != rule.values.end() && given->second != mainValue(used))
        certificate.reason += " (" + prettyTime(given->second) + " is rounded up to whole steps)";
    return {certificate, unmet};
}

Guarantee::Assumption unmetAssumption(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    using enum Guarantee::Assumption;
    const auto isLater = [](const auto& jump) { return jump.time > 0; };
    const bool sleepsThroughJump = rule.isSelfTriggered && (std::ranges::any_of(settings.kicks, isLater) ||
                                                            std::ranges::any_of(settings.setpoints, isLater));
    if (!nonIdealitiesOf(loop.plant, settings).empty() || !nonIdealitiesOf(rule).empty() || loop.law ||
        sleepsThroughJump)
        return IdealLoop;
    if (isPeriodicRule(rule))
        return settings.timing == Timing::Euler ? ExactFlow : None;
    if (settings.timing != Timing::Continuous || rule.check)
        return ContinuousChecks;
    return loop.hasSeveralNodes() ? OneNode : None; // V decays, but the events may accumulate
}

std::string assumptionText(Guarantee::Assumption assumption) {
    return std::array{"", "the ideal loop", "continuous checks", "the exact flow",
                      "the decay of V"}[static_cast<size_t>(assumption)];
}

std::string standingText(const Guarantee& guarantee) {
    if (!guarantee.certificate.certified)
        return "not certified";
    return guarantee.holds() ? "certified" : "certified for " + assumptionText(guarantee.unmet) + " only";
}

double roundedInterval(double interval, const RunSettings& settings) {
    return scheduleOf(Trigger(0), settings).rounded(interval);
}

Rule asRun(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    Rule whole = withDefaults(loop, rule);
    if (isPeriodicRule(whole))
        whole.values["period"] = roundedInterval(mainValue(whole), settings);
    return whole;
}

double certifiedBound(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    const double bound = kindOf(rule).bound(loop, rule);
    if (!isPeriodicRule(rule) || settings.timing == Timing::Continuous || std::isinf(bound))
        return bound;
    const TimeGrid grid{settings.step};
    return grid.time(grid.atOrBefore(bound));
}

std::optional<double> samplingPeriodOf(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    const Trigger trigger = makeTrigger(loop, rule);
    if (!trigger.period || trigger.deadband > 0)
        return std::nullopt;
    const double period =
        std::min(std::max(*trigger.period, rule.minInterval), rule.maxInterval.value_or(never));
    const double airtime = settings.network.airtime;
    if (airtime > (loop.hasSeveralNodes() ? 0 : period)) // then the channel sets the times
        return std::nullopt;
    return roundedInterval(period, settings);
}

std::optional<bool> isStablePeriodicRule(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    const std::optional<double> period = samplingPeriodOf(loop, rule, settings);
    const bool isExact = period && settings.network.delay > 0 && settings.network.jitter == 0 &&
                         settings.timing != Timing::Euler && !loop.law &&
                         loop.controller.hold == Hold::ZeroOrder &&
                         nonIdealitiesOf(loop.plant, settings).size() == 1;
    return isExact ? isStableDelay(loop, *period, settings.network.delay) : std::nullopt;
}

} // namespace halfspace
