#pragma once

#include "core/model/matrix.h"

#include <QString>

namespace halfspace {

/// What is typed to design a gain. Both readers throw InputError.

/// A list such as "-1, -2 ± 3i" or "[-2+3j -2-3j]"; ± stands for both poles of a pair.
Poles readPoles(const QString& text);

/// One number for a multiple of the identity, a list for the diagonal, or the whole matrix.
Matrix readWeight(const QString& text, Index size, const QString& symbol);

} // namespace halfspace
