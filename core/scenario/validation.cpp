#include "core/scenario/validation.h"

#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/model/linear_algebra.h"
#include "core/model/wording.h"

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

void validateEnergy(const EnergyBudget& energy) {
    requireNotNegative(energy.transmitMj, "energy.transmit_mj");
    requireNotNegative(energy.baseMj, "energy.base_mj");
    requireNotNegative(energy.checkUj, "energy.check_uj");
    requireNotNegative(energy.checksPerSecond, "energy.checks_per_second");
    requireNotNegative(energy.batteryKj, "energy.battery_kj");
    requireShare(energy.packetLoss, "energy.packet_loss");
    requireShare(energy.batteryFade, "energy.battery_fade");
}

} // namespace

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
    requireShape(scenario.Q, n, n, "controller.Q", "the size of A");
    if (!scenario.stateNames.empty() && static_cast<Index>(scenario.stateNames.size()) != n)
        throw InputError("states has " + std::to_string(scenario.stateNames.size()) +
                             " names but the plant has " + std::to_string(n) + " states.",
                         {"plant.states"});
    requireCount(static_cast<std::int64_t>(scenario.rules.size()), limits::rules, "rules", "rule");
    validateRunShapes(scenario.run, n);
    validateBoxShape(scenario.study, n);
}

void validate(const StudySettings& study, Index states) {
    requireCount(study.runs, limits::runs, "runs", "study.runs");
    validateBoxShape(study, states);
    for (const double half : study.box)
        requireNotNegative(half, "study.box");
    if (study.box.maxCoeff() > 1e300)
        throw InputError("box must not exceed 1e300.", {"study.box"});
    requireNotNegative(study.lambda, "study.lambda");
}

void validate(const Scenario& scenario) {
    validateShapes(scenario);
    validateWeight(scenario.Q);
    validate(scenario.run, scenario.plant.states());
    for (size_t i = 0; i < scenario.rules.size(); ++i)
        validate(scenario.rules[i], scenario.run, "rule." + std::to_string(i + 1));
    validate(scenario.study, scenario.plant.states());
    if (scenario.study.baseline < 0 || scenario.study.baseline > static_cast<int>(scenario.rules.size()))
        throw InputError("baseline must be the number of a rule, 1 to " +
                             std::to_string(scenario.rules.size()) + ".",
                         {"study.baseline"});
    requirePositive(scenario.gate.limit, "gate.limit");
    requirePositive(scenario.gate.step, "gate.step");
    requireNotNegative(scenario.gate.sigma.value_or(0), "gate.sigma");
    validateEnergy(scenario.energy);
}

} // namespace halfspace
