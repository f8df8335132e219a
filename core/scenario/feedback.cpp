#include "core/scenario/feedback.h"

#include "core/base/input_error.h"
#include "core/model/control_law.h"
#include "core/model/stability.h"
#include "core/scenario/structure_checks.h"

namespace halfspace {

Feedback feedbackOf(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    const ControllerSettings& controller = scenario.controller;
    if (scenario.agents.exist())
        return disagreementFeedback(plant, scenario.K, adjacencyOf(scenario.agents));
    if (controller.isDynamic())
        return jointFeedback(plant, realisation(controller, plant));
    return {plant, controller.law.empty() ? scenario.K : compileLaw(plant, controller.law).gain};
}

std::optional<Diagnosis> diagnose(const Scenario& scenario) {
    const bool hasAgents = scenario.agents.exist();
    if (!hasAgents && scenario.controller.form() == ControllerSettings::Form::Gain)
        return diagnose(scenario.plant, scenario.K);
    const Feedback feedback = feedbackOf(scenario);
    const bool isSplit = hasAgents && closedGroups(adjacencyOf(scenario.agents)).size() > 1;
    try {
        if (isSplit || !stabilises(feedback.plant, feedback.K))
            assembleLoop(scenario);
        return std::nullopt;
    } catch (const InputError& error) {
        return Diagnosis{unstabilizableModes(scenario.plant).size() > 0 ? Diagnosis::Cause::NotStabilizable
                                                                        : Diagnosis::Cause::UnstablePoles,
                         error.what(), std::nullopt};
    }
}

Scenario loopPartOf(const Scenario& scenario) {
    Scenario part = makeScenario(scenario.plant, scenario.K);
    part.Q = scenario.Q;
    part.controller = scenario.controller;
    part.cost = scenario.cost;
    part.nodes = scenario.nodes;
    part.agents = scenario.agents;
    part.run.x0 = Vector::Ones(layoutOf(scenario).plants());
    return part;
}

} // namespace halfspace
