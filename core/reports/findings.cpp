#include "core/reports/findings.h"

#include "core/model/sampling_period.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/loop_model.h"
#include "core/sim/non_idealities.h"
#include "core/text/table.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace halfspace {
namespace {

QString inWords(const std::vector<std::string>& parts, const std::vector<std::string>& more = {}) {
    QStringList words;
    for (const auto* list : {&parts, &more}) {
        for (const std::string& part : *list)
            words << qt(part);
    }
    words.removeDuplicates();
    const QString last = words.isEmpty() ? QString() : words.takeLast();
    return words.isEmpty() ? last : words.join(", ") + " and " + last;
}

bool hasJumpAfter(double time, const RunSettings& settings) {
    const auto isLater = [&](const auto& jump) { return jump.time > time && jump.time < settings.horizon; };
    return std::ranges::any_of(settings.kicks, isLater) || std::ranges::any_of(settings.setpoints, isLater);
}

constexpr auto lawInWords = "the control law";

QString uncoveredText(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    std::vector<std::string> ofRule = nonIdealitiesOf(rule);
    if (loop.law)
        ofRule.insert(ofRule.begin(), lawInWords);
    if (rule.isSelfTriggered && hasJumpAfter(0, settings))
        ofRule.emplace_back("a jump while the sensor sleeps");
    const RunSettings timed = timedBy(rule.check, settings);
    const std::string step = shownTime(timed.step).toStdString();
    if (timed.timing == Timing::Euler || (timed.timing == Timing::Sampled && rule.kind != "periodic"))
        ofRule.push_back((timed.timing == Timing::Euler ? "Euler steps of " : "a check every ") + step);
    return inWords(nonIdealitiesOf(loop.plant, settings), ofRule);
}

/// log₁₀ of the mean of values that are given by their log₁₀.
double log10Mean(const Eigen::ArrayXd& logs) {
    const double most = logs.maxCoeff();
    return std::isfinite(most) ? most + std::log10(((logs - most) * std::numbers::ln10).exp().mean()) : most;
}

Tail tailOf(const Loop& loop, const Run& run, Replay& replay, const Job* job) {
    const Index count = loop.states() > 20 ? 30 : 101; // a prime, to avoid aliasing with a sampling period
    Eigen::ArrayXd squares(2 * count);
    Eigen::ArrayXd values(2 * count);
    for (Index i = 0; i < 2 * count; ++i) {
        throwIfCancelled(job);
        const double share = 0.5 + static_cast<double>(i + 1) / static_cast<double>(4 * count);
        const LoopState& state = replay.at(share * run.endTime);
        squares[i] = state.log10OfQuadratic(state.squaredSize());
        values[i] = state.log10OfQuadratic(state.x.dot(loop.P * state.x));
    }
    const double third = log10Mean(squares.head(count)) * std::numbers::ln10 / 2;
    const double last = log10Mean(squares.tail(count)) * std::numbers::ln10 / 2;
    return {last, (last - third) / (run.endTime / 4), log10Mean(values.tail(count)),
            loop.hasAgents()                               ? "the disagreement"
            : replay.at(run.endTime).steadyState.isZero(0) ? "‖x‖"
                                                           : "the distance from the steady state"};
}

/// Where V has risen fourfold, the state is twice as far out in the measure of V.
std::optional<double> swingOf(const Loop& loop, const Run& run, Replay& replay, const Job* job) {
    constexpr int samples = 60;
    const auto log10V = [&](double time) {
        throwIfCancelled(job);
        const LoopState& state = replay.at(time);
        return state.log10OfQuadratic(state.x.dot(loop.P * state.x));
    };
    const double start = log10V(0);
    double peak = start;
    for (int i = 1; i <= samples; ++i) // closer together at first, where the transient is
        peak = std::max(peak, log10V(run.endTime * std::pow(static_cast<double>(i) / samples, 3)));
    const double factor = std::pow(10, peak - start);
    return std::isfinite(factor) && factor > 4 ? std::optional(factor) : std::nullopt;
}

bool growsToTheEnd(const Findings& findings, const RunSettings& settings) {
    return findings.tail && !findings.persists && !hasJumpAfter(settings.horizon / 2, settings) &&
           findings.tail->rate * settings.horizon / 4 > std::numbers::ln2;
}

QString tailText(const Findings& findings, const RunSettings& settings) {
    const Tail& tail = *findings.tail;
    if (std::isinf(tail.logLevel))
        return tail.size == Tail().size ? "the state is at rest in the end"
                                        : tail.size + " is zero in the end";
    if (growsToTheEnd(findings, settings))
        return tail.size + " grows at " + shown(tail.rate, 2) + " /s";
    if (!findings.persists && tail.rate * settings.horizon / 4 < -std::numbers::ln2)
        return tail.size + " falls at " + shown(-tail.rate, 2) + " /s";
    return tail.size + " is " +
           (tail.logLevel < -690 ? "below 10⁻²⁹⁹" : "about " + shown(std::exp(tail.logLevel), 2)) +
           " in the last quarter";
}

QString withCapital(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

QString stableDelaysSentence(const StableDelays& delays) {
    return delays.bands.empty() ? "no constant delay makes this period stable"
                                : "this period is stable for constant delays from " + delaysText(delays);
}

} // namespace

bool isRandom(const RunSettings& settings) {
    return settings.network.jitter > 0 || settings.network.losesAtRandom() || settings.sensor.isNoisy() ||
           std::ranges::count(settings.disturbances, Disturbance::Kind::Noise, &Disturbance::kind) > 0;
}

Findings examine(const Loop& loop, const Rule& rule, const RunSettings& settings, const Run& run,
                 Replay& replay, const Job* job) {
    Findings findings{uncoveredText(loop, rule, settings)};
    findings.chatter = findChatter(loop, rule, settings, run, job);
    if (findings.uncovered.isEmpty()) {
        if (const std::optional<double> period = samplingPeriodOf(loop, rule, settings))
            findings.isStable = isStablePeriod(loop, *period);
        return findings;
    }
    findings.persists = rule.deadband > 0 || settings.sensor.isNoisy() ||
                        std::any_of(settings.disturbances.begin(), settings.disturbances.end(),
                                    [&](const Disturbance& disturbance) {
                                        return !disturbance.by.isZero(0) &&
                                               disturbance.until.value_or(never) > settings.horizon / 2;
                                    });
    const bool isPushed = !settings.kicks.empty() || !settings.setpoints.empty() ||
                          !settings.disturbances.empty() || settings.sensor.isNoisy();
    if (run.status == Status::Ok && (loop.plant.hasFormulas() || loop.law) && !isPushed)
        findings.swing = swingOf(loop, run, replay, job);
    if (run.status == Status::Ok)
        findings.tail = tailOf(loop, run, replay, job);

    const Network& network = settings.network;
    const std::optional<double> period = samplingPeriodOf(loop, rule, settings);
    if (period && loop.controller.hold == Hold::ZeroOrder && network.delay + network.jitter > 0 &&
        loop.states() <= 20) // more cannot follow a slider
        findings.delays = stableDelays(loop, *period, [job] { throwIfCancelled(job); });
    findings.isStable = isStablePeriodicRule(loop, rule, settings);
    return findings;
}

QString flawOf(const Findings& findings) {
    return findings.chatter                   ? "chatters"
           : findings.swing                   ? "swings out"
           : findings.isStable.value_or(true) ? ""
                                              : "not stable";
}

std::optional<Verdict> measuredVerdict(const Findings& findings, const Guarantee& guarantee,
                                       const RunSettings& settings, const Run& run,
                                       const Judgement& judgement) {
    const bool isCovered = findings.uncovered.isEmpty();
    if (isCovered && !findings.chatter && run.cause.empty())
        return std::nullopt;
    if (!isCovered && findings.isStable && (judgement.works() || !*findings.isStable)) {
        return Verdict{*findings.isStable,
                       (*findings.isStable ? "Stable" : "Not stable") +
                           (" at a delay of " + shownTime(settings.network.delay)),
                       findings.delays ? stableDelaysSentence(*findings.delays)
                                       : "by the roots of the sampled loop",
                       ". This test is exact."};
    }

    Verdict verdict{false, judgement.works() ? measuredHeadline : withCapital(judgement.failure),
                    isCovered ? "" : "with " + findings.uncovered};
    const auto add = [&](const QString& clause) {
        verdict.reason += (verdict.reason.isEmpty() ? "" : ", ") + clause;
    };
    if (findings.chatter) {
        verdict.headline = run.status == Status::Zeno ? "Zeno behaviour at " + shownTime(run.endTime)
                           : judgement.works()        ? "Chatters"
                                                      : "Chatters, " + judgement.failure;
        verdict.reason = "because " + chatterText(*findings.chatter);
        if (!findings.chatter->remedy)
            verdict.reason += ". No deadband or minimum inter-event time that was tried mends it";
    } else if (!run.cause.empty()) {
        verdict.headline = "Stops at " + shownTime(run.endTime);
        add(qt(run.cause).left(1).toLower() + qt(run.cause).mid(1).chopped(run.cause.ends_with('.') ? 1 : 0));
    } else if (findings.tail && judgement.works()) {
        if (findings.swing) {
            verdict.headline = "Swings out";
            add("V rises to about " + shown(*findings.swing, 1) + " times its start");
        }
        add((findings.swing ? "and " : "") + tailText(findings, settings));
        if (growsToTheEnd(findings, settings))
            verdict.headline = "Grows at the end";
    }
    if (run.lost > 0 && !findings.chatter)
        verdict.reason += "; " + shownCount(run.lost) + " of " + shownCount(run.events) + " packets " +
                          (run.lost == 1 ? "is lost" : "are lost");
    const QString assumed = qt(assumptionText(guarantee.unmet));
    verdict.caveat = isCovered                         ? "."
                     : guarantee.certificate.certified ? ". The certificate covers " + assumed + " only."
                                                       : ". It is not certified for " + assumed + " either.";
    verdict.isCalm = verdict.headline == measuredHeadline;
    if (findings.delays)
        verdict.caveat += " With delay alone, " + stableDelaysSentence(*findings.delays) + ".";
    return verdict;
}

QString nonIdealitiesText(const Scenario& scenario) {
    std::vector<std::string> ofRules(scenario.controller.law.empty() ? 0 : 1, lawInWords);
    for (const Rule& rule : scenario.rules) {
        const std::vector<std::string> own = nonIdealitiesOf(rule);
        ofRules.insert(ofRules.end(), own.begin(), own.end());
    }
    return inWords(nonIdealitiesOf(scenario.plant, scenario.run), ofRules);
}

QString nonIdealitiesText(const Plant& plant, const RunSettings& settings) {
    return inWords(nonIdealitiesOf(plant, settings));
}

QString delaysText(const StableDelays& delays) {
    QStringList bands;
    for (const DelayBand& band : delays.bands) {
        const bool isOpen = delays.isOpen && &band == &delays.bands.back();
        bands << (band.from == 0 ? "0" : shownTime(band.from)) + (isOpen ? " to at least " : " to ") +
                     shownTime(band.to);
    }
    return bands.isEmpty() ? "none" : bands.join(" and from ");
}

QString chatterText(const Chatter& chatter) {
    const QString node = qt(chatter.node);
    if (chatter.cause == Chatter::Cause::ZeroCrossing && !node.isEmpty())
        return (node.startsWith("agent") ? "the difference between " + node + " and those that it hears"
                                         : "the signal of " + node) +
               " crosses zero, and the error that a relative threshold allows vanishes there";
    return (node.isEmpty() ? node : "at " + node + ", ") +
           std::array{
               "the sensor's noise alone exceeds the error that the rule allows once x is small",
               "the disturbance keeps e growing, while the error that the rule allows shrinks with x",
               "the old input acts until a packet lands, so the rule fires again before its last sample has "
               "helped",
               "after a lost packet the old input goes on acting, so e outgrows the rule again at once",
               "the signal that the rule watches crosses zero, and the error that it allows vanishes there",
               "the rule leaves the error next to no room, so it fires again at once",
               "the condition still holds right after a transmission, so the rule fires again at once",
               "V falls more slowly than α asks even with a fresh sample, so the rule fires again at once",
               "the agents' common motion keeps e growing, while the error that the rule allows shrinks as "
               "they agree"}[static_cast<size_t>(chatter.cause)];
}

QString remedyText(const Remedy& remedy) {
    return remedy.kind == Remedy::Kind::Deadband ? "a deadband of " + shown(remedy.value)
                                                 : "a minimum inter-event time of " + shownTime(remedy.value);
}

QString totalsText(const Outcome& outcome) {
    return "N = " + shownCount(outcome.events) + ", J = " + shown(outcome.cost, 3);
}

} // namespace halfspace
