#pragma once

#include <QString>

namespace halfspace::text {

/// Removes the comments of MATLAB, Python, Julia, Mathematica and LaTeX, but not a spreadsheet's 5% or #N/A.
QString withoutComments(const QString& source);

/// Joins continued lines, and refuses dots that stand for entries left out.
QString joinContinuedLines(const QString& source);

} // namespace halfspace::text
