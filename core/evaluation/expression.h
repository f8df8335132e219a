#pragma once

#include "core/evaluation/context.h"

namespace halfspace::text {

/// The value of one expression: numbers, names, operators, calls, and lists in brackets.
Value evaluate(const QString& source, Context& context);

} // namespace halfspace::text
