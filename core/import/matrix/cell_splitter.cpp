#include "core/import/matrix/cell_splitter.h"

#include "core/import/evaluation/patterns.h"

#include <algorithm>

namespace halfspace::text {
namespace {

/// A sheet may be padded with empty cells far beyond the matrix in it.
constexpr qsizetype mostCellsInLine = 20'000;

/// Whether the white space around position i lies inside an expression, as in "1 - 2" but not "1 -2".
bool spaceJoins(QStringView cell, QStringView rest) {
    constexpr QStringView operators = u"+-*/^×·";
    return isOneOf(cell.back(), operators) || isOneOf(rest[0], operators.sliced(2)) ||
           (isOneOf(rest[0], operators) && charAt(rest, 1).isSpace()) || rest[0] == u'%';
}

QString unquotedCell(QStringView cell) {
    cell = cell.trimmed();
    if (cell.size() >= 2 && isOneOf(cell.front(), u"\"'") && cell.back() == cell.front())
        cell = cell.sliced(1, cell.size() - 2).trimmed();
    return cell.toString();
}

/// The lines that end in a number. Titles and headers may hold any punctuation, so they have no say.
QStringList numericLines(const QStringList& lines) {
    static const Pattern numeric(R"((?:\A|[\s,;|"])[-+]?[.,]?\d)");
    static const Pattern prose(R"(\p{L}{3} \p{L}|\p{L}: )");
    QStringList found;
    std::copy_if(lines.begin(), lines.end(), std::back_inserter(found),
                 [](const QString& line) { return numeric.isIn(line); });
    QStringList plain = found;
    plain.removeIf([](const QString& line) { return prose.isIn(line); });
    if (!plain.isEmpty())
        return plain;
    return found.isEmpty() ? lines : found;
}

bool tabsSeparate(const QStringList& lines) {
    const auto indent = [](const QString& line) { return line.startsWith(u'\t'); };
    const bool punctuated = std::all_of(lines.begin(), lines.end(), [](const QString& line) {
        return line.count(u'\t') > 0 && line.count(u'\t') == line.count(u",\t") + line.count(u";\t");
    });
    return !punctuated && std::any_of(lines.begin(), lines.end(), [&](const QString& line) {
        return line.trimmed().contains(u'\t') ||
               (indent(line) != indent(lines[0]) && !line.trimmed().contains(u' '));
    });
}

/// Lines such as "1,5" hold one number or two.
bool commasAreDecimalInColumn(const QStringList& lines, Context& context) {
    static const Pattern oneNumber(R"(\A\s*+[-+]?(?:0|[1-9]\d*+)(?:,\d++)?(?:[eE][-+]?\d++)?\s*+\z)");
    static const Pattern grouped(R"(\A\s*+[-+]?[1-9]\d{0,2}(?:,\d{3})++(?:\.\d++)?\s*+\z)");
    static const Pattern leadingZero(R"(,0\d)");
    const auto all = [&](const Pattern& pattern) {
        return std::all_of(lines.begin(), lines.end(),
                           [&](const QString& line) { return pattern.isIn(line); });
    };
    if (!all(oneNumber) && !all(grouped))
        return false;
    const QString joined = lines.join(u'\n');
    if (leadingZero.isIn(joined) || (lines.size() == 1 && all(grouped) && all(oneNumber)))
        return true;
    for (qsizetype row = 0; row < lines.size(); ++row) {
        if (!lines[row].contains(u','))
            throw Fault{QString("The commas are ambiguous: if they separate entries, row %1 is shorter than "
                                "another; if they are decimal commas, write points instead")
                            .arg(row + 1),
                        Fault::Wording::Sentence, row};
    }
    context.note("Commas were read as separators, not as decimal commas or thousands separators.");
    return false;
}

/// "1,5 2,25": every comma stands between digits, and spaces separate the numbers.
bool commasAreInsideNumbers(const QStringList& lines) {
    static const Pattern separating(R"((?<!\d),|,(?!\d)|,\d++,(?!\d{3}(?!\d))|\.\d++,\d++\.)");
    static const Pattern spaced(R"([\d\p{L}] [-+]?\d)");
    const QString joined = lines.join(u'\n');
    return !separating.isIn(joined) && spaced.isIn(joined);
}

QChar detectSeparator(const QStringList& allLines, Context& context) {
    static const Pattern twoLabels(R"(\A"?\p{L}[^,]*+,\S[^,]*+\z)");
    const QStringList lines = numericLines(allLines);
    const auto splits = [&](QChar separator) {
        return std::any_of(lines.begin(), lines.end(),
                           [&](const QString& line) { return splitCells(line, separator).size() > 1; });
    };
    if (tabsSeparate(lines))
        return u'\t';
    for (const QChar separator : {u'|', u';', u'&'}) {
        if (splits(separator))
            return separator;
    }
    if (!splits(u',') || commasAreInsideNumbers(lines))
        return u' ';
    const qsizetype first = allLines.indexOf(lines[0]);
    const bool headerShowsColumns = first > 0 && twoLabels.isIn(allLines[first - 1]);
    return !headerShowsColumns && commasAreDecimalInColumn(lines, context) ? u' ' : u',';
}

/// "0,1;-2,3" is MATLAB without brackets, and "1,5;2" a line of a file with decimal commas.
bool semicolonsEndRows(const QStringList& parts, Context& context) {
    static const Pattern decimal(R"(\A[-+]?\d++(?:,\d++)?(?:[eE][-+]?\d++)?\z)");
    const auto all = [&](auto holds) { return std::all_of(parts.begin(), parts.end(), holds); };
    const bool maybeDecimal = all([](const QString& part) { return decimal.isIn(part); });
    if (!maybeDecimal)
        return !all(
            [](const QString& part) { return splitCells(part, u' ').size() < 2 && !part.contains(u','); });
    static const Pattern leadingZero(R"(,0\d)");
    const bool pairs =
        all([](const QString& part) { return part.contains(u',') && !leadingZero.isIn(part); });
    if (pairs)
        context.note(
            "Semicolons were read as the ends of rows and commas as separators, not as decimal commas.");
    return pairs;
}

/// The lines, without the frames of Markdown tables and the semicolons that end MATLAB's rows.
QStringList tableLines(const QString& source) {
    static const Pattern quotedCell(R"re((?<![^,;\t\n])"[^"]{0,200}+")re");
    static const Pattern rule(R"(\A(?=.*?[-=─]{3})[-=─+:|\s]++\z)");
    const QString joined =
        quotedCell.replace(source, [](const Match& found) { return found.captured().replace(u'\n', u' '); });
    QStringList lines;
    for (const QStringView view : QStringView(joined).tokenize(u'\n')) {
        const QStringView bare = view.trimmed();
        const bool framed = bare.size() > 1 && bare.front() == u'|' && bare.back() == u'|';
        const QString line = (framed ? bare.sliced(1, bare.size() - 2) : view).toString();
        if (!rule.isIn(line))
            lines.append(line);
        checkSize(lines.size() / 100, 0);
    }
    return lines;
}

} // namespace

QStringList splitCells(QStringView line, QChar separator) {
    const bool bySpace = separator == u' ';
    const bool bracketsCount = (bySpace || separator == u',' || separator == u';') && isBalanced(line);
    line = bySpace ? line.trimmed() : line;
    QStringList cells;
    qsizetype start = 0;
    int depth = 0;
    bool inQuotes = false;
    for (qsizetype i = 0; i < line.size(); ++i) {
        inQuotes = inQuotes != (line[i] == u'"');
        depth += bracketsCount && !inQuotes ? bracketStep(line[i]) : 0;
        if (inQuotes || depth > 0 || (line[i] != separator && !(bySpace && line[i] == u'\t')))
            continue;
        const QStringView cell = line.sliced(start, i - start);
        while (bySpace && isOneOf(line[i + 1], u" \t"))
            ++i;
        if (bySpace && spaceJoins(cell, line.sliced(i + 1)))
            continue;
        cells.append(unquotedCell(cell));
        checkSize(0, cells.size() > mostCellsInLine ? cells.size() : 0);
        start = i + 1;
    }
    cells.append(unquotedCell(line.sliced(start)));
    return cells;
}

Table splitTable(const QString& source, Context& context) {
    static const Pattern declaration(R"re(\A\s*+"?(?i:sep)=(.)"?[,;\t]*+\n)re");
    const Match declared = declaration.match(source);
    QStringList lines = tableLines(declared.hasMatch() ? source.sliced(declared.capturedEnd()) : source);
    QStringList filled = lines;
    filled.removeIf([](const QString& line) { return line.trimmed().isEmpty(); });
    if (filled.isEmpty())
        return {};
    if (!declared.hasMatch()) {
        const auto endsRowOnly = [](const QString& line) {
            return !QStringView(line).trimmed().chopped(1).contains(u';');
        };
        if (std::all_of(filled.begin(), filled.end(), endsRowOnly)) {
            for (QString& line : lines)
                line.remove(u';');
        } else if (filled.size() == 1 && !filled[0].contains(u'"')) {
            QStringList parts = splitCells(filled[0], u';');
            if (parts.last().isEmpty())
                parts.removeLast();
            if (semicolonsEndRows(parts, context))
                lines = parts;
        }
    }
    Table table{{}, declared.hasMatch() ? declared.captured(1).at(0) : detectSeparator(lines, context)};
    bool gap = false;
    for (const QString& line : lines) {
        QStringList cells = splitCells(line, table.separator);
        context.spend(20 * cells.size());
        const bool blank =
            std::all_of(cells.begin(), cells.end(), [](const QString& cell) { return cell.isEmpty(); });
        if (!blank)
            table.rows.push_back({std::move(cells), gap, line.startsWith(u' ')});
        gap = blank;
    }
    return table;
}

} // namespace halfspace::text
