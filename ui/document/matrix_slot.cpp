#include "ui/document/matrix_slot.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/scenario/outputs.h"

namespace halfspace {

namespace {

bool isLinearisation(const Plant& plant, Matrix Plant::*which) {
    try {
        const std::optional<Plant> exact = TrueDynamics(plant.dynamics, plant.inputs()).linearisation().plant;
        return exact && identical((*exact).*which, plant.*which);
    } catch (const InputError&) {
        return false;
    }
}

void putModel(Plant& plant, Matrix Plant::*which, bool& isGiven, const Matrix& value) {
    if (!identical(std::exchange(plant.*which, value), value) && plant.hasFormulas())
        isGiven = isLinearisation(plant, which);
}

} // namespace

const SlotDescription& describe(MatrixSlot slot) {
    static constexpr std::array<SlotDescription, 7> descriptions{
        {{"A", "plant.A", "A, the plant's own dynamics in ẋ = Ax + Bu"},
         {"B", "plant.B", "B, how the inputs act in ẋ = Ax + Bu"},
         {"K", "controller.K", "K, the gain in u = −K x(tₖ)"},
         {"Q", "controller.Q",
          "Q, the symmetric, positive definite weight of the cost J and of the Lyapunov equation"},
         {"x₀", "run.x0", "x₀, the state at t = 0"},
         {"C", "plant.C", "C, what the sensor measures in y = Cx"},
         {"L", "observer.L", "L, the observer's gain in x̂' = Ax̂ + Bu + L(y − Cx̂)"}}};
    return descriptions[static_cast<size_t>(slot)];
}

Matrix matrixIn(const Scenario& scenario, MatrixSlot slot) {
    if (slot == MatrixSlot::X0)
        return scenario.run.x0.reshaped(Eigen::AutoSize, scenario.agents.size())
            .transpose(); // a row for each agent
    if (slot == MatrixSlot::C)
        return scenario.plant.outputMatrix();
    if (slot == MatrixSlot::L)
        return scenario.run.observer.exists()
                   ? scenario.run.observer.L
                   : Matrix(Matrix::Zero(scenario.plant.states(), scenario.plant.outputs()));
    return *std::array{&scenario.plant.A, &scenario.plant.B, &scenario.K,
                       &scenario.Q}[static_cast<size_t>(slot)];
}

void putMatrix(Scenario& scenario, MatrixSlot slot, const Matrix& value) {
    Plant& plant = scenario.plant;
    switch (slot) {
    case MatrixSlot::A:
        return putModel(plant, &Plant::A, plant.dynamics.givesA, value);
    case MatrixSlot::B:
        return putModel(plant, &Plant::B, plant.dynamics.givesB, value);
    case MatrixSlot::C:
        return putOutputMatrix(scenario, value);
    case MatrixSlot::L:
        return putObserverGain(scenario, value);
    case MatrixSlot::X0:
        scenario.run.x0 = value.transpose().reshaped();
        return;
    case MatrixSlot::K: // it takes the place of any other form
        scenario.controller = {.hold = scenario.controller.hold};
        scenario.K = value;
        return;
    default:
        scenario.Q = value;
    }
}

void putCell(Scenario& scenario, MatrixSlot slot, Index row, Index column, double value) {
    Matrix matrix = matrixIn(scenario, slot);
    matrix(row, column) = value;
    if (slot == MatrixSlot::Q)
        matrix(column, row) = value;
    putMatrix(scenario, slot, matrix);
}

} // namespace halfspace
