#include "core/scenario/validation.h"

#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/linear_algebra.h"
#include "core/model/wording.h"

#include <cmath>

namespace halfspace {
namespace {

std::string lastPart(const std::string& key) {
    return key.substr(key.rfind('.') + 1);
}

std::string cellName(Index row, Index column) {
    return "row " + std::to_string(row + 1) + ", column " + std::to_string(column + 1);
}

Place cellOf(const std::string& key, Index row, Index column) {
    return {key, static_cast<int>(row), static_cast<int>(column)};
}

std::string sizeName(Index rows, Index columns) {
    return std::to_string(rows) + "×" + std::to_string(columns);
}

void requireShape(const Matrix& m, Index rows, Index columns, const std::string& key,
                  const std::string& why) {
    if (m.rows() != rows || m.cols() != columns) {
        throw InputError(lastPart(key) + " is " + sizeName(m.rows(), m.cols()) + " but must be " +
                             sizeName(rows, columns) + ": " + why + ".",
                         {key});
    }
    for (Index i = 0; i < rows; ++i) {
        for (Index j = 0; j < columns; ++j) {
            if (!std::isfinite(m(i, j)))
                throw InputError("In " + lastPart(key) + ", " + cellName(i, j) + " is not a finite number.",
                                 cellOf(key, i, j));
        }
    }
}

void requireCount(std::int64_t count, std::int64_t limit, const std::string& things, const std::string& key) {
    if (count < 1)
        throw InputError("The number of " + things + " must be at least 1.", {key});
    if (count > limit)
        throw InputError(std::to_string(count) + " " + things + " pass the limit of " +
                             std::to_string(limit) + ".",
                         {key});
}

void requireNotNegative(double value, const std::string& key) {
    if (!std::isfinite(value))
        throw InputError(lastPart(key) + " must be a finite number.", {key});
    if (value < 0)
        throw InputError(lastPart(key) + " must not be negative, but is " + pretty(value) + ".", {key});
}

void requirePositive(double value, const std::string& key) {
    if (std::isfinite(value) && value <= 0)
        throw InputError(lastPart(key) + " must be positive, but is " + pretty(value) + ".", {key});
    requireNotNegative(value, key);
    if (value < 1e-300 || value > 1e300)
        throw InputError(lastPart(key) + " must lie between 1e-300 and 1e300.", {key});
}

void requireShare(double value, const std::string& key) {
    requireNotNegative(value, key);
    if (value >= 1)
        throw InputError(lastPart(key) + " is a share and must be below 1, but is " + pretty(value) + ".",
                         {key});
}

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

void validateRunShapes(const RunSettings& settings, Index states) {
    requireShape(settings.x0, states, 1, "run.x0", "one entry for each state");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireShape(settings.kicks[i].by, states, 1, "run.kicks." + std::to_string(i + 1) + ".by",
                     "one entry for each state");
}

void validateBoxShape(const StudySettings& study, Index states) {
    requireShape(study.box, study.box.size() == 1 ? 1 : states, 1, "study.box",
                 "one value, or one for each state");
}

void validateGrid(const Rule& rule, const std::string& key) {
    const auto& grid = rule.grid;
    if (grid.empty())
        return;
    const bool mayBeZero = kindOf(rule).mainParameter().mayBeZero;
    if (grid.size() != 3 || !(grid[0] > 0 || (mayBeZero && grid[0] == 0)) || !(grid[1] > grid[0]) ||
        !std::isfinite(grid[1]) || !(grid[2] >= 2 && grid[2] <= 10000) || grid[2] != std::floor(grid[2]))
        throw InputError("grid must be [first, last, points], with a valid first value below the last and "
                         "2 to 10000 points.",
                         {key});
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

void validateStepCount(double horizon, double step, const std::string& key) {
    if (horizon / step > static_cast<double>(limits::steps) * (1 + 1e-13))
        throw InputError("A horizon of " + pretty(horizon) + " s takes " + pretty(horizon / step) +
                             " steps of " + pretty(step) + " s; the limit is 1e8 steps a run.",
                         {key});
}

void validate(const RunSettings& settings, Index states) {
    validateRunShapes(settings, states);
    requirePositive(settings.horizon, "run.horizon");
    requirePositive(settings.step, "run.step");
    if (settings.timing != Timing::Continuous)
        validateStepCount(settings.horizon, settings.step, "run.step");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireNotNegative(settings.kicks[i].time, "run.kicks." + std::to_string(i + 1) + ".time");
}

void validate(const Rule& rule, const RunSettings& settings, const std::string& key) {
    size_t known = 0;
    for (const Parameter& parameter : kindOf(rule).about().parameters) {
        if (const auto value = rule.values.find(parameter.key); value != rule.values.end()) {
            (parameter.mayBeZero ? requireNotNegative : requirePositive)(value->second,
                                                                         key + "." + parameter.key);
            ++known;
        }
    }
    if (known < rule.values.size())
        throw InputError("The " + rule.kind + " rule was given a parameter that it does not have.", {key});
    validateGrid(rule, key + ".grid");
    if (const auto period = rule.values.find("period"); period != rule.values.end()) {
        const double interval =
            std::max(period->second, settings.timing == Timing::Continuous ? 0 : settings.step);
        if (settings.horizon / interval > static_cast<double>(limits::events + 1) * (1 + 1e-13))
            throw InputError("A period of " + pretty(period->second) + " s makes " +
                                 pretty(settings.horizon / interval) +
                                 " events; the limit is 1e6 events a run.",
                             {key + ".period"});
    }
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
    validateEnergy(scenario.energy);
}

} // namespace halfspace
