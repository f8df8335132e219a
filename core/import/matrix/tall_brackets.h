#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Rewrites matrices whose brackets are drawn over several lines, as by SymPy or in a PDF, as [a b; c d].
QString flattenTallBrackets(const QString& source, Context& context);

/// Joins rows that have a pair of square brackets each, but none around them all.
QString joinBracketedRows(const QString& source);

} // namespace halfspace::text
