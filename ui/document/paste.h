#pragma once

#include "ui/document/matrix_slot.h"

namespace halfspace {

struct PasteTarget {
    std::optional<MatrixSlot> slot; ///< none if the text must say what it is
    Index row = 0;                  ///< where a lone number goes
    Index column = 0;
};

/// Puts a number, a matrix or a block of assignments into the scenario, and resizes that where it must.
/// Returns sentences that say what was done and how the text was read. Throws InputError.
QStringList pasteInto(Scenario& scenario, const QString& text, PasteTarget target);

} // namespace halfspace
