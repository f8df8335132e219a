#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// Stands for a typographic space that groups digits, as in 12 500.
inline constexpr char16_t groupingSpace = u'\u202f';

/// One spelling for each kind of space, line end, dash, quote and tall bracket, with runs of spaces and of
/// blank lines shortened.
QString plainCharacters(const QString& source);

/// Spells superscripts, fraction glyphs and the minus sign in ASCII.
QString plainNotation(const QString& source, Context& context);

/// Turns 1.5×10^(-3) into 1.5e-3, which is rounded once instead of twice.
QString joinPowersOfTen(const QString& source);

} // namespace halfspace::text
