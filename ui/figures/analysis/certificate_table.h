#pragma once

#include "core/text/table.h"
#include "ui/results/results.h"

namespace halfspace {

/// Every certificate with its formula, this loop's numbers in that formula, and its value. Needs the
/// analysis.
Table certificateTable(const Results& results);

} // namespace halfspace
