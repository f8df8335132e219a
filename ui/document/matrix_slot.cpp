#include "ui/document/matrix_slot.h"

namespace halfspace {

const SlotDescription& describe(MatrixSlot slot) {
    static constexpr std::array<SlotDescription, 5> descriptions{
        {{"A", "plant.A", "A, the plant's own dynamics in ẋ = Ax + Bu"},
         {"B", "plant.B", "B, how the inputs act in ẋ = Ax + Bu"},
         {"K", "controller.K", "K, the gain in u = −K x(tₖ)"},
         {"Q", "controller.Q",
          "Q, the symmetric, positive definite weight of the cost J and of the Lyapunov equation"},
         {"x₀", "run.x0", "x₀, the state at t = 0"}}};
    return descriptions[static_cast<size_t>(slot)];
}

Matrix matrixIn(const Scenario& scenario, MatrixSlot slot) {
    if (slot == MatrixSlot::X0)
        return scenario.run.x0.transpose();
    return *std::array{&scenario.plant.A, &scenario.plant.B, &scenario.K,
                       &scenario.Q}[static_cast<size_t>(slot)];
}

void putMatrix(Scenario& scenario, MatrixSlot slot, const Matrix& value) {
    if (slot == MatrixSlot::X0)
        scenario.run.x0 = value.reshaped();
    else
        *std::array{&scenario.plant.A, &scenario.plant.B, &scenario.K,
                    &scenario.Q}[static_cast<size_t>(slot)] = value;
}

void putCell(Scenario& scenario, MatrixSlot slot, Index row, Index column, double value) {
    Matrix matrix = matrixIn(scenario, slot);
    matrix(row, column) = value;
    if (slot == MatrixSlot::Q)
        matrix(column, row) = value;
    putMatrix(scenario, slot, matrix);
}

} // namespace halfspace
