#pragma once

#include <QString>

namespace halfspace {

/// TeX as Qt's rich text. An unknown command is shown as it was typed, on a red ground.
QString inlineFormula(const QString& tex);

/// Centred on a line of its own, with fractions and matrices stacked.
QString displayFormula(const QString& tex, const QString& colour);

} // namespace halfspace
