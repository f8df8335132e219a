#include "core/scenario/validation.h"

#include "core/base/limits.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/model/lyapunov.h"
#include "core/model/stability.h"
#include "core/scenario/scenario_keys.h"
#include "core/scenario/structure_checks.h"
#include "core/trigger/condition.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

void validateWeight(const Matrix& q) {
    const std::string key = "controller.Q";
    for (Index i = 0; i < q.rows(); ++i) {
        for (Index j = 0; j < i; ++j) {
            if (std::abs(q(i, j) - q(j, i)) >
                1e-12 * std::sqrt(std::abs(q(i, i))) * std::sqrt(std::abs(q(j, j))))
                throw InputError("Q is not symmetric: " + cellName(i, j) + " is " + pretty(q(i, j), 15) +
                                     " but " + cellName(j, i) + " is " + pretty(q(j, i), 15) + ".",
                                 cellOf(key, i, j));
        }
    }
    for (Index i = 0; i < q.rows(); ++i) {
        if (q(i, i) <= 0)
            throw InputError("Q is not positive definite: " + cellName(i, i) + " is " + pretty(q(i, i)) +
                                 ", and the diagonal must be positive.",
                             cellOf(key, i, i));
    }
    if (!choleskyFactor(q))
        throw InputError("Q is not positive definite: its smallest eigenvalue is " +
                             pretty(symmetricEigenvalues(q)[0]) + ".",
                         {key});
}

void validateBoxShape(const StudySettings& study, Index states) {
    requireShape(study.box, study.box.size() == 1 ? 1 : states, 1, "study.box",
                 "one value, or one for each state");
}

void validatePlantShapes(const Plant& plant, bool hasLaw) {
    const Index n = plant.states();
    if (plant.C.size() > 0) {
        requireCount(plant.C.rows(), limits::states, "outputs", "plant.C");
        requireShape(plant.C, plant.C.rows(), n, "plant.C", "one column for each state");
    }
    const Index limitCount = plant.inputLimit.size();
    requireShape(plant.inputLimit, limitCount <= 1 ? limitCount : plant.inputs(), 1, "plant.input_limit",
                 "one value, or one for each input");

    const Dynamics& dynamics = plant.dynamics;
    if (plant.hasFormulas() && static_cast<Index>(dynamics.formulas.size()) != n)
        throw InputError("dynamics has " + std::to_string(dynamics.formulas.size()) +
                             " formulas but the plant has " + std::to_string(n) + " states.",
                         {"plant.dynamics"});
    const char* const stray = dynamics.xEq.size() > 0   ? "x_eq"
                              : dynamics.uEq.size() > 0 ? "u_eq"
                                                        : "parameters";
    if (!plant.hasFormulas() &&
        (dynamics.xEq.size() + dynamics.uEq.size() > 0 || (!dynamics.parameters.empty() && !hasLaw)))
        throw InputError(std::string(stray) +
                             " belongs to the formulas of plant.dynamics, and there are none.",
                         {std::string("plant.") + stray});
    if (!dynamics.parameters.empty())
        requireCount(static_cast<std::int64_t>(dynamics.parameters.size()), limits::states, "parameters",
                     "plant.parameters");
    if (dynamics.xEq.size() > 0)
        requireShape(dynamics.xEq, n, 1, "plant.x_eq", "one entry for each state");
    if (dynamics.uEq.size() > 0)
        requireShape(dynamics.uEq, plant.inputs(), 1, "plant.u_eq", "one entry for each input");
}

/// Enough of the loop to find the mistakes in a typed rule; none if a loop that is not the paper's has its
/// own.
std::optional<Loop> sketchOf(const Scenario& scenario) {
    if (scenario.controller.form() != ControllerSettings::Form::Gain || scenario.agents.exist()) {
        try {
            validateShapes(scenario);
            return assembleLoop(scenario);
        } catch (const InputError&) {
            return std::nullopt;
        }
    }
    Loop sketch{};
    sketch.plant = scenario.plant;
    sketch.K = scenario.K;
    sketch.Q = scenario.Q;
    sketch.nodes = scenario.nodes;
    // P is known only for a stable loop; for another, its size is enough.
    const bool isStable = stabilises(scenario.plant, scenario.K) && choleskyFactor(scenario.Q);
    sketch.P =
        isStable ? solveLyapunov(scenario.plant.A - scenario.plant.B * scenario.K, scenario.Q) : scenario.Q;
    return sketch;
}

} // namespace

void validateCondition(const Scenario& scenario, size_t rule) {
    const Rule& typed = scenario.rules[rule];
    if (!kindOf(typed).about().isTyped)
        return;
    const std::optional<Loop> loop = sketchOf(scenario);
    if (!loop)
        return;
    const Trigger trigger = makeTrigger(*loop, typed);
    const std::string key = "rule." + std::to_string(rule + 1);
    for (size_t node = 0; node < std::max<size_t>(1, loop->nodes.size()); ++node) {
        const Condition when(*loop, trigger, scenario.run.observer.L, key, node);
        if (!typed.etaRate.empty())
            const Condition rate(*loop, trigger, scenario.run.observer.L, key, node,
                                 Condition::Part::EtaRate);
    }
}

void validateShapes(const Scenario& scenario) {
    const Index n = scenario.plant.states();
    const Index m = scenario.plant.inputs();
    requireCount(n, limits::states, "states", "plant.A");
    if (scenario.plant.A.cols() != n)
        throw InputError("A is " + sizeName(n, scenario.plant.A.cols()) + " but must be square.",
                         {"plant.A"});
    requireShape(scenario.plant.A, n, n, "plant.A", "square");
    requireCount(m, limits::inputs, "inputs", "plant.B");
    requireShape(scenario.plant.B, n, m, "plant.B", "one row for each state");
    requireShape(scenario.K, m, n, "controller.K", "one row for each input and one column for each state");
    if (!scenario.stateNames.empty() && static_cast<Index>(scenario.stateNames.size()) != n)
        throw InputError("states has " + std::to_string(scenario.stateNames.size()) +
                             " names but the plant has " + std::to_string(n) + " states.",
                         {"plant.states"});
    if (!scenario.stateUnits.empty() && static_cast<Index>(scenario.stateUnits.size()) != n)
        throw InputError("units has " + std::to_string(scenario.stateUnits.size()) +
                             " entries but the plant has " + std::to_string(n) +
                             " states. A state without a unit takes \"\".",
                         {"plant.units"});
    requireCount(static_cast<std::int64_t>(scenario.rules.size()), limits::rules, "rules", "rule");
    validatePlantShapes(scenario.plant, !scenario.controller.law.empty());
    validateStructureShapes(scenario);
    validateRunShapes(scenario.run, scenario.plant, layoutOf(scenario), scenario.controller.isDynamic());
    validateBoxShape(scenario.study, n);
}

void validate(const StudySettings& study, Index states) {
    requireCount(study.runs, limits::runs, "runs", "study.runs");
    validateBoxShape(study, states);
    validateRanges(keysToRead(study), "study");
    if (study.box.maxCoeff() > 1e300)
        throw InputError("box must not exceed 1e300.", {"study.box"});
}

void validate(const Scenario& scenario) {
    validateShapes(scenario);
    validateWeight(scenario.Q);
    for (const KeyTable& table : keyTables(const_cast<Scenario&>(scenario)))
        validateRanges(table.keys, table.path());
    validateDynamics(scenario.plant);
    validateStructure(scenario);
    validate(scenario.run, scenario.plant, layoutOf(scenario), scenario.controller.isDynamic());
    for (size_t i = 0; i < scenario.rules.size(); ++i) {
        validate(scenario.rules[i], scenario.run, "rule." + std::to_string(i + 1));
        validateCondition(scenario, i);
    }
    validate(scenario.study, scenario.plant.states());
    if (scenario.study.baseline < 0 || scenario.study.baseline > static_cast<int>(scenario.rules.size()))
        throw InputError("baseline must be the number of a rule, 1 to " +
                             std::to_string(scenario.rules.size()) + ".",
                         {"study.baseline"});
}

} // namespace halfspace
