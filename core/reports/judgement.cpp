#include "core/reports/judgement.h"

#include "core/reports/plant_caveats.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "core/words/time_units.h"

#include <cmath>

namespace halfspace {
namespace {

/// The tolerance to which a look-ahead gate with a suitable step keeps the bound.
constexpr double boundTolerance = 1.001;

QString runFailure(Status status, double endTime, const std::optional<Runaway>& runaway) {
    QStringList parts;
    if (runaway)
        parts << "runs away from " + (runaway->from > 0 ? shownTime(runaway->from, 3) : "the start");
    if (status != Status::Ok)
        parts << nameOf(status) + (" at " + shownTime(endTime));
    return parts.join(", ");
}

QString studyFailure(std::int64_t runaways, std::int64_t unfinished, std::int64_t runs) {
    const auto share = [runs](std::int64_t count) {
        return shownCount(static_cast<double>(count)) + " of " + shownCount(static_cast<double>(runs));
    };
    QStringList parts;
    if (runaways > 0)
        parts << (runaways == runs ? "runs away" : "runs away in " + share(runaways));
    if (unfinished > runaways) // those that diverge are among both
        parts << share(unfinished) + " unfinished";
    return parts.join(", ");
}

bool breaksBound(const GateRun& run) {
    return !(run.worstEnvelopeRatio() < boundTolerance);
}

/// The price of a saving, as "at 2.07× the J". Empty if either fails: then no saving may be shown.
QString priceText(const Judgement& rule, const Judgement& baseline) {
    const double ratio = rule.cost / baseline.cost;
    if (!rule.works() || !baseline.works() || !std::isfinite(ratio))
        return {};
    return "at " + shown(ratio, ratio < 1 ? 2 : 3) + "× the J";
}

} // namespace

Judgement judge(const Loop& loop, const Rule& rule, const RunSettings& settings, const Run& run) {
    const std::optional<Runaway> runaway = findRunaway(loop, rule, settings, run);
    return {static_cast<double>(run.events), run.cost, runFailure(run.status, run.endTime, runaway), runaway};
}

Judgement judge(const Loop& loop, const RuleStudy& study) {
    return {study.eventsMean, study.costMean,
            studyFailure(countRunaways(loop, study.runs), study.unfinished,
                         static_cast<std::int64_t>(study.runs.size()))};
}

Judgement judge(const TuningPoint& point, std::int64_t runs) {
    return {point.eventsMean, point.costMean, studyFailure(point.runaways, point.unfinished, runs)};
}

Judgement judge(const Loop& loop, const RunSettings& settings, const GateRun& run) {
    const std::optional<Runaway> runaway = findRunaway(loop, settings, run);
    const QString failure = runFailure(run.status, run.endTime, runaway);
    return {static_cast<double>(run.events), std::numeric_limits<double>::quiet_NaN(),
            failure.isEmpty() && breaksBound(run) ? "breaks the decay bound" : failure, runaway};
}

QString savingText(const Judgement& rule, const Judgement& baseline) {
    const double saved = saving(rule.events, baseline.events);
    const QString price = priceText(rule, baseline);
    if (price.isEmpty() || std::isnan(saved))
        return {};
    return (saved >= 0 ? "saves " + shownPercent(saved) : "sends " + shownPercent(-saved) + " more") + " " +
           price;
}

QString gainText(double gain, const Judgement& rule, const Judgement& baseline) {
    const QString price = priceText(rule, baseline);
    if (price.isEmpty() || !std::isfinite(gain))
        return {};
    return (gain > 0 ? "+" : "") + shownPercent(gain) + " " + price;
}

QString periodicBaselineText(const PeriodicBaseline& periodicBaseline) {
    if (periodicBaseline.events)
        return shownCount(*periodicBaseline.events) +
               (periodicBaseline.excessCost > 0 ? " (J +" + shownPercent(periodicBaseline.excessCost) + ")"
                                                : "");
    return periodicBaseline.mostTried > 0 ? "none up to " + shownCount(periodicBaseline.mostTried) : "–";
}

Verdict runVerdict(const Guarantee& guarantee, const Judgement& run) {
    const Certificate& certificate = guarantee.certificate;
    const QString standing = qt(standingText(guarantee));
    Verdict verdict{guarantee.holds(), standing.left(1).toUpper() + standing.mid(1), qt(certificate.reason)};
    if (run.runaway) {
        verdict.good = false;
        verdict.headline = "R" + runFailure(Status::Ok, 0, run.runaway).mid(1);
        verdict.caveat = certificate.certified ? ", but this run is outside what the certificate assumes."
                                               : ", which is not certified.";
    } else if (!certificate.certified) {
        const bool isPastBound = verdict.reason.contains("≥") && !verdict.reason.contains("spectral radius");
        verdict.caveat = isPastBound ? ". The bound is sufficient, not necessary." : ".";
    } else if (guarantee.unmet == Guarantee::Assumption::OneNode) {
        verdict.caveat = ". With several nodes, no minimum inter-event time is proved.";
        verdict.isCalm = run.works();
    }
    return verdict;
}

namespace {

Verdict linearGateVerdict(const Loop& loop, const Scenario& scenario, const GateResult& gate) {
    const QString condition = qt(gate.certificate.reason);
    const auto failureOf = [&](GateMode mode) {
        return judge(loop, scenario.run, gate.runs[static_cast<size_t>(mode)]).failure;
    };
    const QString paper = failureOf(GateMode::Paper);
    const QString lookahead = failureOf(GateMode::Lookahead);
    if (!gate.certificate.certified)
        return {false, "Not certified", condition,
                lookahead.isEmpty() ? "." : ". With the look-ahead gate the loop " + lookahead + "."};
    if (!lookahead.isEmpty()) {
        const double step = scenario.gate.step;
        const double shorter = roundAtMost(std::min(step / 2, 0.01 / (loop.normClosedLoop + loop.normBK)));
        return {false, "Not safe",
                "The certificate is about a gate that is checked continuously, and a step of " +
                    shownTime(step) + " is too long for this loop. Try " + shown(shorter) +
                    " s, over a horizon to match."};
    }
    const double ratio = gate.runs[static_cast<size_t>(GateMode::Paper)].worstEnvelopeRatio();
    if (!paper.isEmpty())
        return {false, "The basic gate " + paper,
                "The certificate (" + condition.section(" (", 0, 0) +
                    ") assumes a check at every instant, not every " + shownTime(scenario.gate.step),
                ". V reaches " + shown(ratio, ratio < 1.1 ? 5 : 3) +
                    " times the bound; the look-ahead gate keeps it."};
    return {false, "Certified for continuous checks only", condition,
            ". With a check every " + shownTime(scenario.gate.step) +
                ", both gates keep the decay bound in this run.",
            true};
}

} // namespace

Verdict gateVerdict(const Loop& loop, const Scenario& scenario, const GateResult& gate) {
    return onTruePlant(linearGateVerdict(loop, scenario, gate), loop, scenario, gate);
}

QString gateModeTitle(GateMode mode) {
    return std::array{"Gate off", "Basic gate", "Look-ahead gate"}[static_cast<size_t>(mode)];
}

QString shownTime(double seconds, int digits) {
    return qt(prettyTime(seconds, digits));
}

} // namespace halfspace
