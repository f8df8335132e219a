#include "core/evaluation/lexer.h"

#include "core/text/fault.h"
#include "core/text/patterns.h"

namespace halfspace::text {
namespace {

qsizetype endOfDigits(QStringView source, qsizetype i) {
    while (isDigit(charAt(source, i)) || (charAt(source, i) == u'_' && isDigit(charAt(source, i + 1))))
        ++i;
    return i;
}

qsizetype endOfNumber(QStringView source, qsizetype i) {
    i = endOfDigits(source, i);
    // The point of 1./x belongs to the operator, but not that of 1.*^3 or 1.**3.
    const bool dottedOperator =
        isOneOf(charAt(source, i + 1), u"*/^") && !isOneOf(charAt(source, i + 2), u"*/^");
    if (charAt(source, i) == u'.' && !dottedOperator)
        i = endOfDigits(source, i + 1);
    if (charAt(source, i) == u'`') { // Mathematica's mark of precision
        while (charAt(source, i) == u'`' || charAt(source, i) == u'.' || isDigit(charAt(source, i)))
            ++i;
    }
    qsizetype exponent = i;
    if (isOneOf(charAt(source, i), u"eEdDf"))
        exponent += 1;
    else if (source.sliced(i).startsWith(u"*^"))
        exponent += 2;
    else
        return i;
    if (isOneOf(charAt(source, exponent), u"+-"))
        ++exponent;
    return isDigit(charAt(source, exponent)) ? endOfDigits(source, exponent) : i;
}

qsizetype symbolLength(QStringView rest) {
    const QChar second = charAt(rest, 1);
    const bool dotted = rest[0] == u'.' && isOneOf(second, u"*/^'");
    return dotted || (isOneOf(second, u"*/") && rest[0] == second) ? 2 : 1;
}

} // namespace

std::vector<Token> tokenize(QStringView source) {
    constexpr std::size_t mostTokens = 400'000;
    std::vector<Token> tokens;
    bool spaceBefore = false;
    for (qsizetype i = 0; i < source.size();) {
        const QChar c = source[i];
        if (c == u' ' || c == u'\t') {
            spaceBefore = true;
            ++i;
            continue;
        }
        Token::Kind kind = c == u'\n' ? Token::Kind::LineEnd : Token::Kind::Symbol;
        qsizetype end = i + symbolLength(source.sliced(i));
        if (isDigit(c) || (c == u'.' && isDigit(charAt(source, i + 1)))) {
            kind = Token::Kind::Number;
            end = endOfNumber(source, i);
        } else if (isNamePart(c)) {
            kind = Token::Kind::Name;
            while (isNamePart(charAt(source, end)))
                ++end;
        }
        if (tokens.size() == mostTokens)
            refuseTooLong();
        tokens.push_back({kind, spaceBefore, source.sliced(i, end - i)});
        spaceBefore = c == u'\n';
        i = end;
    }
    tokens.emplace_back();
    return tokens;
}

double numberValue(QStringView spelling) {
    QByteArray plain;
    bool inPrecision = false;
    for (const QChar c : spelling) {
        const bool exponent = c.isLetter() || c == u'^';
        inPrecision = c == u'`' || (inPrecision && !exponent);
        if (!inPrecision && c != u'_' && c != u'*')
            plain += exponent ? 'e' : c.toLatin1();
    }
    bool valid = false;
    const double number = plain.toDouble(&valid);
    if (!valid)
        refuseEntry("is outside the range of floating-point numbers: " + quoted(spelling));
    return number;
}

} // namespace halfspace::text
