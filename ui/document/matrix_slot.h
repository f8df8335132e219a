#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

#include <array>

namespace halfspace {

/// A matrix of the scenario that has a grid.
enum class MatrixSlot : std::uint8_t { A, B, K, Q, X0, C, L };
inline constexpr std::array matrixSlots{MatrixSlot::A,  MatrixSlot::B, MatrixSlot::K, MatrixSlot::Q,
                                        MatrixSlot::X0, MatrixSlot::C, MatrixSlot::L};

struct SlotDescription {
    const char* symbol;
    const char* key;
    const char* meaning;
};
const SlotDescription& describe(MatrixSlot slot);

/// x₀ comes and goes as a row. Without an observer, L is zero.
Matrix matrixIn(const Scenario& scenario, MatrixSlot slot);
/// Beside formulas, an A or B that is not their linearisation becomes the user's own model.
void putMatrix(Scenario& scenario, MatrixSlot slot, const Matrix& value);
/// Keeps Q symmetric.
void putCell(Scenario& scenario, MatrixSlot slot, Index row, Index column, double value);

} // namespace halfspace
