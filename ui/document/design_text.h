#pragma once

#include "core/model/plant.h"

#include <QString>

namespace halfspace {

/// What is typed to design a gain. Both readers also take what a script would write, such as
/// roots([1 2 2]) or C'*C with the plant's A, B and C, and throw InputError.

/// A list such as "-1, -2 ± 3i" or "[-2+3j -2-3j]"; ± stands for both poles of a pair.
Poles readPoles(const QString& text);

/// One number for a multiple of the identity, a list for the diagonal, or the whole matrix.
Matrix readWeight(const QString& text, Index size, const QString& symbol, const Plant& plant = {});

/// Text that the readers above read back.
QString polesAsText(const Poles& poles);
QString weightAsText(const Matrix& weight);

} // namespace halfspace
