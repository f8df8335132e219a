#pragma once

#include "core/base/matrix.h"

#include <QString>

namespace halfspace {

enum class MatrixSyntax { Matlab, NumPy, Latex, Cells };

/// Text that readMatrix() reads back bit for bit.
QString writeMatrix(const Matrix& matrix, MatrixSyntax syntax);

/// The shortest text that reads back as the same number, whatever the locale.
QString exactNumber(double value);

} // namespace halfspace
