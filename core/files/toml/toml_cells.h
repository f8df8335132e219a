#pragma once

#include <QString>

namespace halfspace {

/// Gives a TOML value a new meaning in its old spelling. `spelt` is the value of `key` in a file, and means
/// `before`; the result means `after`. Of a list or a matrix, also one written as text, the entries that are
/// the same in both keep their formulas.
QString respell(const QString& key, const QString& spelt, const QString& before, const QString& after);

} // namespace halfspace
