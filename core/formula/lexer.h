#pragma once

#include "core/formula/parse.h"

namespace halfspace::formula {

struct Token {
    enum class Kind { Number, Name, Text, Symbol, LineEnd, End };

    Kind kind = Kind::End;
    bool spaceBefore = false; ///< decides between [1 -2] and [1 - 2]
    std::string_view spelling;
    Span span;

    bool is(std::string_view wanted) const { return spelling == wanted; }
    /// 1 for an opening bracket of any kind, −1 for a closing one, else 0.
    int bracketStep() const;
};

/// The tokens, ending with End. A character that means nothing is a Symbol, so that the parser, which knows
/// the row and column, is the one to refuse it.
std::vector<Token> tokenize(std::string_view source, Dialect dialect);

/// Where the quoted text that opens at `start` ends, or 0 if it is never closed.
std::size_t endOfText(std::string_view source, std::size_t start, Dialect dialect);

/// The value of a Number token, in no locale.
double numberValue(const Token& token);

/// The beginning of some source, in quotes.
std::string quotedSource(std::string_view source);

} // namespace halfspace::formula
