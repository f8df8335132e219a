#pragma once

#include <string_view>

namespace halfspace {

/// The bytes of the character that the text starts with.
std::string_view firstCharacter(std::string_view text);

/// The Greek letters and symbols that TeX has a name for, such as σ and "sigma". Symbols are UTF-8, and the
/// answer is empty if there is none.

/// A name that LaTeX knows in mathematics without any package.
std::string_view texNameOf(std::string_view symbol);
std::string_view symbolNamed(std::string_view texName);

/// Likewise for accents, whose symbols are combining marks.
std::string_view texNameOfAccent(std::string_view mark);
std::string_view accentNamed(std::string_view texName);

/// The lowered, raised and double-struck forms of an ASCII character.
std::string_view subscriptOf(std::string_view character);
std::string_view superscriptOf(std::string_view character);
std::string_view doubleStruck(std::string_view character);

} // namespace halfspace
