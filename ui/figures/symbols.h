#pragma once

#include <QString>

namespace halfspace {

/// The Greek letters and symbols that TeX has a name for, such as σ and "sigma".

/// Empty if there is none.
QString texNameOf(QChar symbol);
/// Null if there is none.
QChar symbolNamed(const QString& texName);

} // namespace halfspace
