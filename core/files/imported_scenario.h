#pragma once

#include "core/files/scenario_reader.h"

namespace halfspace {

/// A script or a data file as a fitted scenario. Overrides of the loop come before the fit, and all of them
/// after it.
ScenarioReading importScenario(const QString& path, const ReadOptions& options);

} // namespace halfspace
