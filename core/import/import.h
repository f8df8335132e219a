#pragma once

#include "core/base/job.h"
#include "core/import/script/loop_reading.h"
#include "core/scenario/scenario.h"

/// The one import: text or a data file → readings of a loop → a fitted scenario with notes.
namespace halfspace {

/// Whether a SCENARIO is a script, a printout or a data file, and not TOML.
bool isImported(const QString& path);

/// The plausible readings of a script, a printout or typeset matrices, the likeliest first; none if there is
/// no sign of a plant. `ending` is that of its file, if it has one. Throws InputError.
std::vector<LoopReading> readLoops(const QString& text, const QString& ending = {});

/// The same for a file. A data file with no plant is refused.
std::vector<LoopReading> readLoopsInFile(const QString& path);

/// Puts the loop in the place of the scenario's own, and drops what belonged to that one. Does not fit.
Scenario withLoop(Scenario scenario, const LoopReading& loop);

/// Fits a scenario to its new plant, and returns what was chosen.
QStringList fitNewPlant(Scenario& scenario, bool keepQ, const Job* job = nullptr);

} // namespace halfspace
