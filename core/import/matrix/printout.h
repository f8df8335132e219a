#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Whether the text starts as a console prints a matrix: with its size, a common factor or a column range.
bool isPrintout(const QString& source);

/// Reads what MATLAB, Octave, Scilab or Julia print, and checks it against the size that it announces.
Value readPrintout(const QString& source, Context& context);

} // namespace halfspace::text
