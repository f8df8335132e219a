#pragma once

#include "core/base/matrix.h"

#include <string>

/// Numbers as messages show them: UTF-8, with a true minus sign, in no locale.
namespace halfspace {

/// Rounded to `digits` significant digits; very large and small values as 1.5×10⁻⁹.
std::string pretty(double value, int digits = 4);

/// In ASCII, as it would be typed; with no digits given, the shortest text that reads back the same.
std::string typable(double value, int digits = 0);

/// A whole number with its thousands set apart, such as 72 700.
std::string prettyCount(double value);

/// A list such as "1.5 ± 2i, −3", in which a conjugate pair stands once.
std::string pretty(const Poles& poles, int digits = 4);

std::string superscript(long long value);
std::string subscript(long long value);

} // namespace halfspace
