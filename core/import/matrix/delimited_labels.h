#pragma once

#include "core/import/matrix/cell_splitter.h"

namespace halfspace::text {

/// Removes what surrounds the numbers of a table, and notes each thing removed: titles, a header, a
/// footer, row labels or an index column, and empty margins.
void removeLabels(Table& table, Context& context);

} // namespace halfspace::text
