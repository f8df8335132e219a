#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Reads a text with no assignment in it, as a printout, an expression or a table.
Value readRightSide(const QString& source, bool assigned, Context& context);

} // namespace halfspace::text
