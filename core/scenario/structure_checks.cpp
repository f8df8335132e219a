#include "core/scenario/structure_checks.h"

#include "core/base/limits.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/control_law.h"
#include "core/model/diagnosis.h"
#include "core/model/joint_loop.h"
#include "core/sim/steady_state.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <algorithm>

namespace halfspace {
namespace {

void refuseIf(bool isWrong, const std::string& key, const std::string& message) {
    if (isWrong)
        throw InputError(message, {key});
}

void validateNodes(const Scenario& scenario) {
    const bool areOutputs = scenario.controller.isDynamic();
    const std::string signal = areOutputs ? "output " : "state ";
    const std::string key = "sensor.nodes";
    std::vector<size_t> owners(
        static_cast<size_t>(areOutputs ? scenario.plant.outputs() : scenario.plant.states()));
    for (size_t node = 1; node <= scenario.nodes.size(); ++node) {
        const std::string name = "Node " + std::to_string(node);
        refuseIf(scenario.nodes[node - 1].empty(), key, name + " has no signal.");
        for (const Index own : scenario.nodes[node - 1]) {
            const std::string which = signal + std::to_string(own + 1);
            if (own < 0 || own >= std::ssize(owners))
                throw InputError(
                    std::string(name).append(" lists ").append(which).append(", but they count from 1 to ") +
                        std::to_string(owners.size()) + ".",
                    {key});
            size_t& owner = owners[static_cast<size_t>(own)];
            if (owner != 0)
                throw InputError("The nodes overlap: " + which + " is in node " + std::to_string(owner) +
                                     " and again in node " + std::to_string(node) + ".",
                                 {key});
            owner = node;
        }
    }
    const auto orphan = std::find(owners.begin(), owners.end(), 0U);
    refuseIf(orphan != owners.end(), key,
             "The nodes leave out " + signal + std::to_string(orphan - owners.begin() + 1) +
                 ". Each signal must be in one node.");
}

void validateOffsets(const Scenario& scenario) {
    const Matrix& offsets = scenario.agents.offsets;
    for (Index agent = 0; agent < offsets.rows(); ++agent) {
        const Vector offset = offsets.row(agent);
        if (((scenario.plant.A * offset).array().abs() >
             1e-12 * (scenario.plant.A.cwiseAbs() * offset.cwiseAbs()).array())
                .any())
            throw InputError("Agent " + std::to_string(agent + 1) +
                                 " would not keep its place in the formation: an offset d needs A·d = 0.",
                             cellOf("agents.offsets", agent, 0));
    }
}

void validateCostWeight(const Matrix& weight, const std::string& name) {
    if (weight.size() == 0)
        return;
    refuseIf(largestEntry(weight - weight.transpose()) > 1e-12 * largestEntry(weight), "cost." + name,
             name + " is not symmetric.");
    refuseIf(largestEntry(weight) > 1e250, "cost." + name, name + " is too large for double precision.");
    refuseIf(!isSemidefinite(weight), "cost." + name,
             name + " is not positive semidefinite: its smallest eigenvalue is " +
                 pretty(symmetricEigenvalues(weight)[0]) + ".");
}

void validateSeveralNodes(const Scenario& scenario) {
    const std::string these = scenario.agents.exist() ? "agents" : "several nodes";
    const std::string cannot = " needs one node, so it cannot go with " + these + ".";
    refuseIf(scenario.run.observer.exists(), "observer.L", "An observer" + cannot);
    refuseIf(scenario.run.network.onLoss == Network::OnLoss::Zero, "network.on_loss",
             "Zeroing the input on a loss" + cannot);
    refuseIf(scenario.controller.hold == Hold::Model && !scenario.agents.exist(), "controller.hold",
             "A model hold needs one node, or agents, so it cannot go with several sensor nodes.");
    for (size_t i = 0; i < scenario.rules.size(); ++i) {
        const Rule& rule = scenario.rules[i];
        const std::string key = "rule." + std::to_string(i + 1);
        refuseIf(rule.kind == "envelope", key + ".kind", "The envelope rule" + cannot);
        refuseIf(rule.isSelfTriggered, key + ".self_triggered", "Self-triggering" + cannot);
        refuseIf(rule.on == Watched::Input ||
                     (rule.on == Watched::Output && !scenario.controller.isDynamic()),
                 key + ".on",
                 "With " + these +
                     ", an isotropic rule watches each node's own signals. Type the rule to watch others.");
    }
}

void validateAgents(const Scenario& scenario) {
    refuseIf(scenario.controller.form() != ControllerSettings::Form::Gain, scenario.controller.key(),
             "Agents are coupled by a gain K, so they cannot take this form of controller.");
    refuseIf(scenario.plant.hasFormulas(), "plant.dynamics",
             "Agents are linear. Give one agent's A and B in place of formulas.");
    refuseIf(!scenario.run.setpoints.empty(), "setpoint.1",
             "Agents take no setpoint. Let one of them lead, by hearing nobody, and start it there.");
    validateOffsets(scenario);
}

} // namespace

void validateStructureShapes(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    const Agents& agents = scenario.agents;
    const Index joint = plant.states() + realisation(scenario.controller, plant).states();
    for (const auto& [weight, key] : {std::pair(&scenario.Q, "controller.Q"), {&scenario.cost.Q, "cost.Q"}}) {
        const Index size = weight->rows() == joint ? joint : plant.states();
        if (weight == &scenario.Q || weight->size() > 0)
            requireShape(*weight, size, size, key,
                         joint == plant.states() ? "the size of A"
                                                 : "the size of A, or " + sizeName(joint, joint) +
                                                       " with the controller's states");
    }
    if (scenario.cost.R.size() > 0)
        requireShape(scenario.cost.R, plant.inputs(), plant.inputs(), "cost.R",
                     "a row and a column for each input");
    refuseIf(!agents.exist() && (agents.count != 0 || agents.offsets.size() > 0), "agents.graph",
             "Agents need their graph.");
    refuseIf(agents.exist() && !scenario.nodes.empty(), "sensor.nodes",
             "Each agent is a node, so agents take no sensor.nodes.");
    if (!scenario.nodes.empty())
        validateNodes(scenario);
    if (!agents.exist())
        return;
    const Index count = adjacencyOf(agents).rows();
    requireCount(count * plant.states(), limits::states, "states of all agents", "agents.graph");
    requireCount(count * plant.inputs(), limits::inputs, "inputs of all agents", "agents.graph");
    if (agents.offsets.size() > 0)
        requireShape(agents.offsets, count, plant.states(), "agents.offsets",
                     "a row for each agent and a column for each state");
}

void validateStructure(const Scenario& scenario) {
    const ControllerSettings& controller = scenario.controller;
    validateCostWeight(scenario.cost.Q, "Q");
    validateCostWeight(scenario.cost.R, "R");
    refuseIf(controller.hold == Hold::Model && controller.form() != ControllerSettings::Form::Gain,
             "controller.hold", "A model hold runs A − BK, so it needs state feedback by K.");
    refuseIf(controller.isDynamic() && scenario.run.observer.exists(), "observer.L",
             "A dynamic controller acts on y itself, so it takes no observer.");
    refuseIf(!controller.law.empty() && !scenario.run.setpoints.empty(), "setpoint.1",
             "A law knows no setpoint. Move the operating point with plant.x_eq instead.");
    if (!controller.law.empty())
        compileLaw(scenario.plant, controller.law);
    if (scenario.agents.exist())
        validateAgents(scenario);
    if (scenario.agents.exist() || scenario.nodes.size() > 1)
        validateSeveralNodes(scenario);
}

Loop assembleLoop(const Scenario& scenario) {
    const Plant plant = linearised(scenario.plant);
    const ControllerSettings& controller = scenario.controller;
    const CompiledLaw law =
        controller.law.empty() ? CompiledLaw{nullptr, scenario.K} : compileLaw(plant, controller.law);
    if (const auto diagnosis = law.tape ? diagnose(plant, law.gain) : std::nullopt)
        throw InputError("Near the operating point the law is u = −Kx. " + diagnosis->message,
                         {"controller.law"});
    Loop loop = scenario.agents.exist()
                    ? makeAgentLoop(plant, scenario.K, scenario.Q, adjacencyOf(scenario.agents))
                : controller.isDynamic() ? makeCompensatedLoop(plant, controller, scenario.Q)
                                         : makeLoop(plant, law.gain, scenario.Q);
    loop.controller = controller;
    loop.law = law.tape;
    loop.cost = jointCost(loop, scenario.cost);
    if (scenario.nodes.size() > 1)
        loop.nodes = scenario.nodes;
    steadyStatesOf(loop, scenario.run.setpoints);
    return loop;
}

} // namespace halfspace
