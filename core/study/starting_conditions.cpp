#include "core/study/starting_conditions.h"

#include "core/base/input_error.h"
#include "core/trigger/kinds.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

struct LoopScales {
    double directional = 0.1; ///< σ of that rule
    double isotropic = 0.1;
    double decay = 0.5; ///< of the slowest closed-loop pole
};

/// That of the first plain rule of a kind, or else the kind's default.
double sigmaOfKind(const Loop& loop, const Scenario& scenario, const RuleKind& kind) {
    for (const Rule& rule : scenario.rules) {
        const bool isPlain =
            rule.kind == kind.about().name && rule.weight == Weight::P && rule.on == Watched::State;
        if (isPlain && mainValue(withDefaults(loop, rule)) > 0)
            return mainValue(withDefaults(loop, rule));
    }
    return mainValue(withDefaults(loop, {kind.about().name}));
}

LoopScales scalesOfLoop(const Scenario& scenario) {
    try {
        const Loop loop = makeLoop(scenario);
        return {sigmaOfKind(loop, scenario, directionalKind()), sigmaOfKind(loop, scenario, isotropicKind()),
                -loop.closedPoles[0].real()};
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

std::vector<StartingCondition> startingConditions(const Scenario& scenario) {
    const LoopScales scales = scalesOfLoop(scenario);
    const double start = scenario.run.x0.stableNorm();
    const double threshold = scales.isotropic * (std::isnormal(start) ? start : 1.0);
    const std::string floor = typable(roundAtMost(threshold / 200), 2);
    const auto typed = [](const std::string& when, double sigma) {
        return Rule{.kind = customKind().about().name,
                    .values = {{"sigma", roundedToDigits(sigma, 3)}},
                    .when = when};
    };
    const double inscribed = scales.isotropic / std::sqrt(static_cast<double>(scenario.plant.states()));
    const std::string size = scenario.agents.exist() ? "norm(z)" : "norm(x)";
    std::vector<StartingCondition> conditions{
        {"Mixed threshold", typed("norm(e) >= sigma*" + size + " + " + floor, scales.isotropic)},
        {"Decaying threshold",
         typed("norm(e) >= " + floor + " + sigma*exp(-" + typable(0.8 * scales.decay, 2) + "*t)",
               roundedToDigits(threshold / 4, 2))},
        {"Box", typed("max(abs(e)) >= sigma*" + size, roundedToDigits(inscribed, 2))}};
    if (!scenario.agents.exist() && scenario.nodes.size() < 2 &&
        !scenario.controller.isDynamic()) // x is the whole state
        conditions.push_back(
            {"Directional, written out", typed("2*x'*P*B*K*e >= sigma*V", scales.directional)});
    return conditions;
}

} // namespace halfspace
