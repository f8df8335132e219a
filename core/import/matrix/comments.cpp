#include "core/import/matrix/comments.h"

#include "core/import/evaluation/fault.h"
#include "core/import/evaluation/patterns.h"

#include <algorithm>
#include <array>

namespace halfspace::text {
namespace {

/// Whether a "#" starts a spreadsheet's error value, or heads its column of row numbers.
bool isSpreadsheetHash(QStringView rest) {
    constexpr std::array<QStringView, 9> errors{u"#N/A",  u"#NV",    u"#DIV/",   u"#REF!", u"#NAME?",
                                                u"#NUM!", u"#NULL!", u"#VALUE!", u"#WERT!"};
    if (std::any_of(errors.begin(), errors.end(), [&](QStringView error) { return rest.startsWith(error); }))
        return true;
    qsizetype end = 0;
    while (charAt(rest, end) == u'#')
        ++end;
    return isOneOf(charAt(rest, end), u",;\t");
}

bool startsLineComment(QStringView line, qsizetype i, bool inCode) {
    const bool slashes = line[i] == u'/' && charAt(line, i + 1) == u'/';
    if (line[i] != u'%' && line[i] != u'#' && !slashes)
        return false;
    if (charAt(line, i - 1) == u'\\' || (line[i] == u'#' && !inCode && isSpreadsheetHash(line.sliced(i))))
        return false;
    if (i == 0 || (i == 1 && line[0].isSpace()) || (inCode && !slashes))
        return true;
    const qsizetype next = i + (slashes ? 2 : 1);
    return line[i - 1].isSpace() && charAt(line, next + (charAt(line, next) == u' ' ? 1 : 0)).isLetter();
}

/// `depth` counts the brackets left open by the lines so far.
QStringView codeOfLine(QStringView line, int& depth) {
    bool inCode = depth > 0;
    QChar quote;
    for (qsizetype i = 0; i < line.size(); ++i) {
        const QChar c = line[i];
        if (!quote.isNull()) {
            quote = c == quote ? QChar() : quote;
        } else if (c == u'"' || (c == u'\'' && charAt(line, i - 1) == u'(')) {
            quote = c;
        } else if (startsLineComment(line, i, inCode)) {
            return line.first(i);
        } else {
            depth = std::max(0, depth + bracketStep(c));
            inCode = inCode || c == u'=' || c == u'\\' || (c == u'[' && i <= 1);
        }
    }
    return line;
}

QString withoutBlocks(const QString& source, QStringView opening, QStringView closing) {
    QString result;
    qsizetype copied = 0;
    for (qsizetype start = 0; (start = source.indexOf(opening, copied)) >= 0;) {
        const qsizetype end = source.indexOf(closing, start + opening.size());
        if (end < 0)
            break;
        result += QStringView(source).sliced(copied, start - copied);
        result += u' ';
        copied = end + closing.size();
    }
    result += QStringView(source).sliced(copied);
    return result;
}

} // namespace

QString withoutComments(const QString& source) {
    QString result;
    int depth = 0;
    int blockDepth = 0;
    for (const QStringView line : QStringView(source).tokenize(u'\n')) {
        const QStringView bare = line.trimmed();
        if (bare == u"%{" || bare == u"#{" || (bare.startsWith(u"#=") && !bare.contains(u"==")))
            ++blockDepth;
        if (blockDepth > 0) {
            if (bare == u"%}" || bare == u"#}" || bare.endsWith(u"=#"))
                --blockDepth;
            continue;
        }
        if (bare.startsWith(u"```"))
            continue;
        const QStringView code = codeOfLine(line, depth);
        if (code.size() == line.size() || !code.trimmed().isEmpty())
            result.append(code).append(u'\n');
    }
    if (blockDepth > 0)
        refuseText("A block comment is never closed");
    return withoutBlocks(withoutBlocks(result, u"(*", u"*)"), u"\"\"\"\n", u"\"\"\"");
}

QString joinContinuedLines(const QString& source) {
    static const Pattern dotsAlone(R"(^[ \t]*+\.\.\.,?$)");
    static const Pattern continuation(R"((?:\.\.\.(?:[ \t]*+\p{L}[^\n\]]{0,200}+)?+[ \t]*+|(?<=[ ,])\\)\n)");
    static const Pattern elision(R"((?<![\p{L}.])(?:\.\.\.|…)|<<\d++>>)");
    // NumPy may break a line after its dots, and writes no semicolons.
    const bool mayContinue = (source.contains(u'[') || source.contains(u'=')) && !dotsAlone.isIn(source) &&
                             (!source.contains(u"[[") || source.contains(u';') || !source.contains(u"..."));
    QString result = mayContinue ? continuation.replace(source, " ") : source;
    if (elision.isIn(result))
        refuseElision();
    return result;
}

} // namespace halfspace::text
