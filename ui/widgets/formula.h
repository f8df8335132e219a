#pragma once

#include <QString>

namespace halfspace {

/// A formula in the subset of TeX that docs/lessons.md lists, as Qt's rich text. Whatever is unknown is shown
/// as it was written.
QString inlineFormula(const QString& tex);

/// Centred on a line of its own, with fractions stacked.
QString displayFormula(const QString& tex, const QString& colour);

} // namespace halfspace
