#include "core/import/matrix/tall_brackets.h"

#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/number_format.h"

namespace halfspace::text {
namespace {

/// Cuts a line at its bracket pieces, so that odd parts lie inside a matrix and even parts outside.
QStringList cutAtBracketPieces(const QString& line) {
    QStringList parts{QString()};
    for (const QChar c : line) {
        if (isOneOf(c, parts.size() % 2 == 0 ? u"⎤⎥⎦┐┘│" : u"⎡⎢⎣┌└│"))
            parts.append(QString());
        else
            parts.last() += c;
        checkSize(0, parts.size() / 2);
    }
    return parts;
}

/// SymPy leaves a blank line between rows; two lines without one are a single entry with a raised part.
QStringList singleLineRows(const QStringList& lines) {
    QStringList rows;
    bool spaced = false;
    bool adjacent = false;
    for (qsizetype i = 0; i < lines.size(); ++i) {
        if (lines[i].trimmed().isEmpty())
            continue;
        if (!rows.isEmpty())
            (lines[i - 1].trimmed().isEmpty() ? spaced : adjacent) = true;
        rows.append(lines[i]);
    }
    if ((spaced && adjacent) || rows.join(u' ').contains(u'─'))
        refuseText("Some entries are drawn over several lines; print the matrix as plain text and copy that");
    return rows;
}

QString flattenBlock(const std::vector<QStringList>& block, Context& context) {
    QString result;
    for (qsizetype part = 0; part < block.front().size(); ++part) {
        QStringList lines;
        for (const QStringList& parts : block)
            lines.append(parts[part]);
        if (part % 2 == 0) {
            result += lines.join(u' ').simplified() + ' ';
            continue;
        }
        const QString rows = singleLineRows(lines).join(u';');
        result += '[' + (rows.contains(", ") ? rows : withDecimalPoints(rows, context)) + ']';
    }
    return result;
}

} // namespace

QString flattenTallBrackets(const QString& source, Context& context) {
    static const Pattern top("[⎡┌]");
    static const Pattern bottom("[⎣└]");
    static const Pattern leftPieces(R"([⎡⎢⎣][⎡⎢⎣\s]*+)");
    static const Pattern rightPieces(R"([⎤⎥⎦](?:\s*+[⎤⎥⎦])*+)");
    if (!top.isIn(source))
        return source;
    const QStringList lines = source.split(u'\n');
    QStringList result;
    for (qsizetype first = 0; first < lines.size();) {
        std::vector<QStringList> block;
        qsizetype next = first;
        bool closed = false;
        while (!closed && next < lines.size() && top.isIn(lines[next]) == block.empty()) {
            QStringList parts = cutAtBracketPieces(lines[next]);
            if (parts.size() < 3 || parts.size() % 2 == 0 ||
                (!block.empty() && parts.size() != block[0].size()))
                break;
            block.push_back(std::move(parts));
            closed = bottom.isIn(lines[next++]);
        }
        if (!closed && !block.empty())
            refuseText("The brackets drawn around the matrix are incomplete");
        result.append(closed ? flattenBlock(block, context) : lines[first]);
        first = closed ? next : first + 1;
    }
    // A PDF often gives all the left pieces, then the rows, then all the right pieces.
    return rightPieces.replace(leftPieces.replace(result.join(u'\n'), "["), "]");
}

QString joinBracketedRows(const QString& source) {
    QStringList rows;
    for (qsizetype i = 0; i < source.size(); ++i) {
        if (source[i].isSpace() || (!rows.isEmpty() && isOneOf(source[i], u",;")))
            continue;
        const qsizetype end = source[i] == u'[' ? closingBracket(source, i) : -1;
        if (end < 0)
            return source;
        rows.append(source.sliced(i + 1, end - i - 1));
        if (rows.last().contains(u'[') || rows.last().contains(u';') || rows.last().contains(u'\n'))
            return source;
        checkSize(rows.size() / 2, 0);
        i = end;
    }
    return rows.size() < 2 ? source : '[' + singleLineRows(rows).join(u';') + ']';
}

} // namespace halfspace::text
