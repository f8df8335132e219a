#pragma once

#include "core/scenario/scenario.h"
#include "core/text/table.h"

namespace halfspace {

/// If the scenario is example:paper-table as it ships, adds a column to its study's table with the values
/// that the paper prints. They are quoted for comparison, and nothing is computed from them.
void addPaperColumn(Table& table, const Scenario& scenario);

} // namespace halfspace
