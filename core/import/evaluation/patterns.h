#pragma once

#include <QRegularExpression>
#include <QStringList>

#include <functional>

namespace halfspace::text {

using Match = QRegularExpressionMatch;

/// A regular expression in which ^ and $ match at every line. Texts run to megabytes, so a pattern must
/// not backtrack over, or start afresh inside, a run of unbounded length.
class Pattern {
public:
    explicit Pattern(const QString& source) : expression_(source, QRegularExpression::MultilineOption) {}

    Match match(const QString& subject) const { return expression_.match(subject); }
    bool isIn(const QString& subject) const { return match(subject).hasMatch(); }
    QString replace(const QString& subject, const std::function<QString(const Match&)>& replacement) const;
    QString replace(const QString& subject, const QString& replacement) const;

private:
    QRegularExpression expression_;
};

inline bool isDigit(QChar c) {
    return c >= u'0' && c <= u'9';
}

inline bool isNamePart(QChar c) {
    return c.isLetter() || isDigit(c) || c == u'_';
}

inline bool isOneOf(QChar c, QStringView set) {
    return set.contains(c);
}

/// The character at a position, or the null character outside the text.
inline QChar charAt(QStringView source, qsizetype position) {
    return position >= 0 && position < source.size() ? source[position] : QChar();
}

/// 1 for an opening bracket of any kind, −1 for a closing one, else 0.
inline int bracketStep(QChar c) {
    if (c == u'(' || c == u'[' || c == u'{')
        return 1;
    return c == u')' || c == u']' || c == u'}' ? -1 : 0;
}

/// Where the bracket that opens at a position closes, or −1.
qsizetype closingBracket(QStringView source, qsizetype opening);
bool isBalanced(QStringView source);

} // namespace halfspace::text
