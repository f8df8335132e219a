#include "core/reports/plant_caveats.h"

#include "core/model/observer_design.h"
#include "core/reports/findings.h"
#include "core/scenario/outputs.h"
#include "core/sim/non_idealities.h"
#include "core/text/spelling.h"
#include "core/text/table.h"

#include <algorithm>

namespace halfspace {

QString reachOfCertificate(const Plant& plant) {
    if (!plant.hasFormulas())
        return {};
    return plant.dynamics.givesA && plant.dynamics.givesB
               ? "The certificate is only local: it is about the linearisation."
               : "The certificate is about your model A and B, not the formulas.";
}

QStringList remarksOnPlant(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    QStringList remarks{reachOfCertificate(plant)};
    if (!scenario.controller.law.empty() && !plant.hasFormulas())
        remarks << "The certificate is only local: it is about the law's linearisation.";
    if (scenario.run.observer.exists())
        remarks << qt(diagnoseObserver(plant, scenario.run.observer.L).value_or(""));
    if (plant.C.size() > 0 && !usesOutputs(scenario))
        remarks << "Nothing uses C: the rules see the whole state. Give observer.L, or let an isotropic rule "
                   "watch the output.";
    const bool hasRuleOnV = std::ranges::any_of(scenario.rules, [](const Rule& rule) {
        return rule.kind == "directional" || rule.kind == "dynamic" || rule.kind == "envelope";
    });
    if (hasRuleOnV && scenario.controller.isDynamic())
        remarks
            << "A rule that rests on V, such as the directional one, needs more than the sensor measures: "
               "the whole state of the plant and of the controller.";
    else if (hasRuleOnV && (scenario.agents.exist() || scenario.nodes.size() > 1))
        remarks << "A rule that rests on V, such as the directional one, needs the whole state at each node.";
    remarks.removeAll(QString());
    return remarks;
}

Verdict onTruePlant(Verdict ofModel, const Loop& loop, const Scenario& scenario, const GateResult& gate) {
    Verdict verdict = std::move(ofModel);
    const Plant& plant = loop.plant;
    std::vector<std::string> uncovered = nonIdealitiesOf(plant, scenario.run);
    if (loop.law)
        uncovered.emplace_back("the control law");
    for (const std::string& name : nonIdealitiesOf(gatedRule(scenario)))
        uncovered.push_back(name);
    if (gate.certificate.certified && !uncovered.empty()) {
        verdict = {false, measuredHeadline, "both gates keep the decay bound in this run", ".", true};
        for (const GateMode mode : {GateMode::Paper, GateMode::Lookahead}) {
            const GateRun& run = gate.runs[static_cast<size_t>(mode)];
            const QString failure = judge(loop, scenario.run, run).failure;
            const QString which = "with the " + gateModeTitle(mode).toLower() + " the loop ";
            if (run.status == Status::Limit)
                verdict = {false, "Not finished", which + "cannot be followed past " + shownTime(run.endTime),
                           "."};
            else if (run.status == Status::Domain)
                verdict = {false, "Not safe",
                           which + "leaves its formulas' domain at " + shownTime(run.endTime), "."};
            else if (!failure.isEmpty())
                verdict = {false, "Not safe", which + failure, "."};
        }
        verdict.caveat += " The certificate does not cover " + qt(listed(uncovered)) + ".";
        if (plant.hasFormulas())
            verdict.caveat += " " + reachOfCertificate(plant);
    }
    return verdict;
}

} // namespace halfspace
