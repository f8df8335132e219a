#include "core/gate/gate_scope.h"

#include "core/sim/departures.h"
#include "core/trigger/kinds.h"

namespace halfspace {

Rule gatedRule(const Scenario& scenario) {
    if (scenario.gate.sigma)
        return {.values = {{"sigma", *scenario.gate.sigma}}};
    for (const Rule& rule : scenario.rules) {
        if (rule.kind == directionalKind().about().name)
            return rule;
    }
    return {};
}

std::vector<std::string> leftOutByGate(const Scenario& scenario) {
    std::vector<std::string> names = departuresOf(idealised(scenario.plant), scenario.run);
    const std::vector<std::string> ofRule = departuresOf(gatedRule(scenario));
    names.insert(names.end(), ofRule.begin(), ofRule.end());
    return names;
}

} // namespace halfspace
