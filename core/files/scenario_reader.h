#pragma once

#include "core/import/script/loop_reading.h"
#include "core/scenario/scenario.h"

#include <QStringList>

namespace halfspace {

enum class Checks {
    All,
    Shapes ///< lets wrong values through, so that the window can open the file and mark them in place
};

struct ScenarioReading {
    Scenario scenario;
    QStringList notes;                ///< how matrix text was read where there was a choice
    std::vector<LoopReading> loops{}; ///< all the readings of an imported file
};

struct ReadOptions {
    QStringList overrides{}; ///< KEY=VALUE
    Checks checks = Checks::All;
    int reading = 1;    ///< which of an imported file's, from 1
    bool keepQ = false; ///< when an imported file is fitted
};

/// Reads TOML text. A policy's path is made absolute from `folder`.
/// Throws InputError with the line, the key and the cause.
ScenarioReading parseScenario(const QString& text, const ReadOptions& options = {},
                              const QString& folder = {});

/// Reads a file, or a built-in scenario named as example:NAME. A script or a data file is imported.
ScenarioReading loadScenario(const QString& source, const ReadOptions& options = {});

} // namespace halfspace
