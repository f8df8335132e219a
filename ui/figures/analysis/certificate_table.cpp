#include "ui/figures/analysis/certificate_table.h"

#include "core/reports/findings.h"
#include "core/reports/reports.h"

namespace halfspace {

Table certificateTable(const Results& results) {
    const Model& model = *results.analysis.model;
    const Loop& loop = *model.loop;
    const Bounds& bounds = loop.bounds;
    const QString leastQ = shown(loop.spectrumQ[0]);
    Table table{{"Certificate", "Formula", "Here"}};
    table.rows = {{"Simple σ bound", "λₘᵢₙ(Q) / λₘₐₓ(P)",
                   leastQ + " / " + shown(loop.spectrumP.maxCoeff()) + " = " + shown(bounds.sigmaMax, 6)},
                  {"Tight σ bound", "λₘᵢₙ(P⁻¹Q)", shown(bounds.sigmaMaxTight, 6)},
                  {"σ bound with the gate", "half of the simple bound",
                   shown(bounds.sigmaMax) + " / 2 = " + shown(bounds.sigmaMaxGate, 6)},
                  {"Isotropic σ bound", "λₘᵢₙ(Q) / (2‖PBK‖)",
                   leastQ + " / (2 × " + shown(loop.normPBK) + ") = " + shown(bounds.sigmaMaxIsotropic, 6)},
                  {"Largest stable period", "the sampled loop's spectral radius reaches 1",
                   shownTime(results.analysis->largestStablePeriod, 6)}};
    if (!isIdeal(model.scenario))
        table.rows.prepend({"Ideal loop only", "a certificate assumes a perfect link, sensor and model",
                            "This page leaves out " + nonIdealitiesText(model.scenario) + "."});
    for (const size_t index : model.visibleRules()) {
        const RuleModel& rule = model.rules[index];
        const QString name = qt(ruleName(model.scenario, index));
        const Certificate& certificate = rule.guarantee.certificate;
        table.rows.append({name + ": " + qt(standingText(rule.guarantee)), qt(certificate.reason),
                           certificate.decayRate
                               ? (rule.guarantee.holds() ? "V decays at " : "there, V decays at ") +
                                     shown(*certificate.decayRate) + " /s or faster"
                               : "no decay rate"});
        if (const auto& means = results.analysis->meanIntervals[index]; means && !rule.trigger.period)
            table.rows.append({name + ": long-run mean interval",
                               "an estimate for the ideal loop, from sampled directions",
                               meanIntervalsText(means->from, means->to)});
        if (const std::optional<StableDelays>& delays = results.analysis->delays[index])
            table.rows.append({name + ": stable delays",
                               "the delayed, sampled loop's spectral radius is below 1",
                               delaysText(*delays)});
        if (!certificate.minInterval || rule.trigger.period)
            continue;
        QString formula = "∫ dξ / ((1 + ξ)(‖A − BK‖ + ‖BK‖ξ)) from 0 to Γ";
        if (hasHalfSpace(rule))
            formula += " = σλₘᵢₙ(W) / (2‖PBK‖)";
        else
            formula += rule.trigger.error != 0 ? " = σ" : ", as for σ = bound − α";
        table.rows.append(
            {name + ": min. inter-event time", formula,
             QString("‖A − BK‖ = %1, ‖BK‖ = %2: %3 guaranteed, %4 observed")
                 .arg(shown(loop.normClosedLoop), shown(loop.normBK), shownTime(*certificate.minInterval),
                      shownTime(results.analysis->intervals[index].minimum, 6))});
    }
    return table;
}

} // namespace halfspace
