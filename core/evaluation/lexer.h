#pragma once

#include <QString>

#include <vector>

namespace halfspace::text {

struct Token {
    enum class Kind { Number, Name, Symbol, LineEnd, End };

    Kind kind = Kind::End;
    bool spaceBefore = false; ///< decides between [1 -2] and [1 - 2]
    QStringView spelling;

    bool is(QStringView wanted) const { return spelling == wanted; }
};

/// The tokens, ending with End. A character that means nothing is a Symbol, so that the parser, which knows
/// the row and column, is the one to refuse it.
std::vector<Token> tokenize(QStringView source);

/// The value of a Number token.
double numberValue(QStringView spelling);

} // namespace halfspace::text
