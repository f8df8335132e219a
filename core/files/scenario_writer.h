#pragma once

#include "core/scenario/scenario.h"

#include <QString>

namespace halfspace {

/// TOML from which parseScenario() gets the same scenario back, bit for bit. A policy's path is written
/// relative to `folder`, if one is given.
QString writeScenario(const Scenario& scenario, const QString& folder = {});

/// Writes the file whole or not at all. Throws FileError.
void saveScenario(const Scenario& scenario, const QString& path);

} // namespace halfspace
