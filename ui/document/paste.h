#pragma once

#include "core/base/job.h"
#include "core/import/script/loop_reading.h"
#include "ui/document/matrix_slot.h"

namespace halfspace {

struct PasteTarget {
    std::optional<MatrixSlot> slot; ///< none if the text must say what it is
    Index row = 0;                  ///< where a lone number goes
    Index column = 0;
};

/// Both return sentences that say what was done and how the text was read, and throw InputError or Cancelled.

/// Puts an imported loop into the scenario, and fits that to it if its plant is new.
QStringList pasteLoop(Scenario& scenario, const LoopReading& loop, const Job* job = nullptr);

/// Puts in a number, a matrix, or assignments that make no whole plant, and resizes where it must.
QStringList pasteMatrices(Scenario& scenario, const QString& text, PasteTarget target,
                          const Job* job = nullptr);

} // namespace halfspace
