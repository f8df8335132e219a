#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Reads rows of cells with no brackets around them. Plain numbers are scaled by ten to the `exponent` as
/// they are read, which keeps them correctly rounded.
Value readTable(const QString& source, Context& context, int exponent = 0);

} // namespace halfspace::text
