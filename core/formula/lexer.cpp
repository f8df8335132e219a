#include "core/formula/lexer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace halfspace::formula {
namespace {

char byteAt(std::string_view source, std::size_t i) {
    return i < source.size() ? source[i] : '\0';
}

bool isAmong(char c, std::string_view set) {
    return set.find(c) != std::string_view::npos;
}

bool isDecimalDigit(char c) {
    return c >= '0' && c <= '9';
}

bool continuesCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xc0) == 0x80;
}

std::size_t endOfCharacter(std::string_view source, std::size_t i) {
    const std::size_t last = i + 4;
    for (++i; i < last && continuesCharacter(byteAt(source, i));)
        ++i;
    return i;
}

/// Beyond ASCII, all but the blocks of punctuation and mathematical signs count as letters.
bool isInName(std::string_view source, std::size_t i) {
    const auto lead = static_cast<unsigned char>(byteAt(source, i));
    if (lead < 0xc0)
        return isDecimalDigit(static_cast<char>(lead)) || lead == '_' ||
               ((lead | 32) >= 'a' && (lead | 32) <= 'z');
    const std::size_t end = endOfCharacter(source, i);
    unsigned code = lead & (0xffU >> (end - i + 1));
    while (++i < end)
        code = code << 6 | (static_cast<unsigned char>(source[i]) & 0x3fU);
    const auto within = [code](unsigned first, unsigned last) { return code >= first && code <= last; };
    return code == 0xb5 || within(0x2080, 0x209c) || within(0x2100, 0x214f) ||
           !(code < 0xc0 || code == 0xd7 || code == 0xf7 || within(0x2000, 0x303f) || within(0xe000, 0xffff));
}

std::size_t endOfDigits(std::string_view source, std::size_t i) {
    while (isDecimalDigit(byteAt(source, i)) ||
           (byteAt(source, i) == '_' && isDecimalDigit(byteAt(source, i + 1))))
        ++i;
    return i;
}

std::size_t endOfNumber(std::string_view source, std::size_t i, Dialect dialect) {
    i = endOfDigits(source, i);
    // The point of 1./x belongs to the operator, but not that of 1.*^3 or 1.**3.
    const bool dottedOperator = dialect != Dialect::Python && isAmong(byteAt(source, i + 1), "*/^") &&
                                !isAmong(byteAt(source, i + 2), "*/^");
    if (byteAt(source, i) == '.' && !dottedOperator)
        i = endOfDigits(source, i + 1);
    if (byteAt(source, i) == '`') { // Mathematica's mark of precision
        while (isAmong(byteAt(source, i), "`.0123456789"))
            ++i;
    }
    std::size_t exponent = i;
    if (isAmong(byteAt(source, i), "eEdDf"))
        exponent += 1;
    else if (source.substr(i).starts_with("*^"))
        exponent += 2;
    else
        return i;
    if (isAmong(byteAt(source, exponent), "+-"))
        ++exponent;
    return isDecimalDigit(byteAt(source, exponent)) ? endOfDigits(source, exponent) : i;
}

std::size_t endOfSymbol(std::string_view source, std::size_t i) {
    static constexpr std::array<std::string_view, 13> pairs{
        ".*", "./", ".^", ".'", "**", "//", "<=", ">=", "==", "~=", "!=", "&&", "||"};
    return std::ranges::find(pairs, source.substr(i, 2)) != pairs.end() ? i + 2 : endOfCharacter(source, i);
}

/// An apostrophe after a value transposes it, unless a space has begun a new entry.
bool transposes(const std::vector<Token>& before, bool startsEntry, Dialect dialect) {
    if (before.empty() || startsEntry)
        return false;
    const Token& last = before.back();
    return last.bracketStep() < 0 || last.is("'") || last.is(".'") || last.kind == Token::Kind::Number ||
           (last.kind == Token::Kind::Name && dialect != Dialect::Python);
}

} // namespace

int Token::bracketStep() const {
    if (kind != Kind::Symbol)
        return 0;
    if (isAmong(spelling[0], "([{"))
        return 1;
    return isAmong(spelling[0], ")]}") ? -1 : 0;
}

std::size_t endOfText(std::string_view source, std::size_t start, Dialect dialect) {
    const bool python = dialect == Dialect::Python;
    const std::string triple(3, source[start]);
    const std::string_view quote = source.substr(start, python && source.substr(start, 3) == triple ? 3 : 1);
    for (std::size_t i = start + quote.size(); i < source.size(); ++i) {
        if (source[i] == '\n' && quote.size() == 1)
            break;
        const bool closes = source.substr(i, quote.size()) == quote;
        if (python ? source[i] == '\\' : closes && byteAt(source, i + 1) == quote[0])
            ++i;
        else if (closes)
            return i + quote.size();
    }
    return 0;
}

std::vector<Token> tokenize(std::string_view source, Dialect dialect) {
    std::vector<Token> tokens;
    std::string open; // the brackets around this place
    bool spaceBefore = false;
    for (std::size_t i = 0; i < source.size();) {
        const char c = source[i];
        if (isAmong(c, " \t\r")) {
            spaceBefore = true;
            ++i;
            continue;
        }
        Token::Kind kind = c == '\n' ? Token::Kind::LineEnd : Token::Kind::Symbol;
        std::size_t end = endOfSymbol(source, i);
        const bool startsEntry = spaceBefore && !open.empty() && open.back() != '(';
        if (isDecimalDigit(c) || (c == '.' && isDecimalDigit(byteAt(source, i + 1)))) {
            kind = Token::Kind::Number;
            end = endOfNumber(source, i, dialect);
        } else if (isInName(source, i)) {
            kind = Token::Kind::Name;
            while (isInName(source, end))
                end = endOfCharacter(source, end);
        } else if (c == '"' || (c == '\'' && !transposes(tokens, startsEntry, dialect))) {
            kind = Token::Kind::Text;
            end = endOfText(source, i, dialect);
            if (end == 0)
                throw SyntaxError("a quotation mark is never closed", Wording::Clause, {i, 1});
        }
        if (tokens.size() == mostTokens)
            throw SyntaxError("The formula has more than 400 000 parts, which is the limit",
                              Wording::Sentence, {i, end - i});
        tokens.push_back({kind, spaceBefore, source.substr(i, end - i), {i, end - i}});
        if (tokens.back().bracketStep() > 0)
            open += c;
        else if (tokens.back().bracketStep() < 0 && !open.empty())
            open.pop_back();
        spaceBefore = c == '\n';
        i = end;
    }
    tokens.push_back({Token::Kind::End, false, {}, {source.size(), 0}});
    return tokens;
}

double numberValue(const Token& token) {
    // Written as whole digits and a power of ten, a number means the same to strtod in every locale.
    const std::size_t mark = token.spelling.find_first_of("eEdDf^");
    std::string digits;
    long long exponent = 0;
    if (mark != std::string_view::npos) {
        for (const char c : token.spelling.substr(mark))
            exponent = isDecimalDigit(c) ? std::min(10 * exponent + (c - '0'), 1'000'000'000LL) : exponent;
        exponent *= token.spelling[mark + 1] == '-' ? -1 : 1;
    }
    bool fraction = false;
    for (const char c : token.spelling.substr(0, std::min(mark, token.spelling.find('`')))) {
        fraction = fraction || c == '.';
        if (isDecimalDigit(c)) {
            digits += c;
            exponent -= fraction ? 1 : 0;
        }
    }
    const double number = std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
    if (std::isinf(number) || (number == 0 && digits.find_first_not_of('0') != std::string::npos))
        throw SyntaxError("is outside the range of floating-point numbers: " + quotedSource(token.spelling),
                          Wording::Predicate, token.span);
    return number;
}

std::string quotedSource(std::string_view source) {
    std::size_t length = std::min<std::size_t>(source.size(), 40);
    while (length > 0 && continuesCharacter(byteAt(source, length)))
        --length;
    std::string shown(source.substr(0, length));
    std::ranges::replace_if(
        shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    return "“" + shown + (length < source.size() ? "…”" : "”");
}

} // namespace halfspace::formula
