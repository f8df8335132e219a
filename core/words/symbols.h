#pragma once

#include <string_view>

namespace halfspace {

/// The Greek letters and symbols that TeX has a name for, such as σ and "sigma". Symbols are UTF-8, and the
/// answer is empty if there is none.

/// A name that LaTeX knows in mathematics without any package.
std::string_view texNameOf(std::string_view symbol);
std::string_view symbolNamed(std::string_view texName);

/// Likewise for accents, whose symbols are combining marks.
std::string_view texNameOfAccent(std::string_view mark);
std::string_view accentNamed(std::string_view texName);

} // namespace halfspace
