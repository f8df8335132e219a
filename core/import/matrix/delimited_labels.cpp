#include "core/import/matrix/delimited_labels.h"

#include "core/import/evaluation/functions.h"
#include "core/import/evaluation/patterns.h"

#include <algorithm>

namespace halfspace::text {
namespace {

/// Whether a cell is a word. A cell that is meant as a number is none, even if it turns out to be wrong.
bool isLabel(const QString& cell, const Context& context) {
    static const Pattern word(R"(\A(?:[\[(*]*+[\p{L}_]|#\z|[\[(]-[\])]\z|\[,?\d++,?\]\z))");
    static const Pattern firstName(R"(\A\(*+([\p{L}\w.]++)(\(?))");
    static const Pattern number(
        R"(\A(?i:pi|π|nan|inf|infinity|na|n/a|null|none|true|false|np\.pi)(?:\z|[*/^+-]))");
    if (!word.isIn(cell) || number.isIn(cell))
        return false;
    const Match name = firstName.match(cell);
    if (!name.captured(2).isEmpty() && isFunction(name.captured(1)))
        return false;
    return !context.variables.contains(name.captured(1));
}

bool isAllLabels(const TableRow& row, const Context& context) {
    return std::all_of(row.cells.begin(), row.cells.end(), [&](const QString& cell) {
        return cell.isEmpty() || cell == "-" || isLabel(cell, context);
    });
}

QString firstFilledCell(const TableRow& row) {
    return *std::find_if(row.cells.begin(), row.cells.end(),
                         [](const QString& cell) { return !cell.isEmpty(); });
}

QString quotedRow(const TableRow& row) {
    return quoted(row.cells.join(u' '));
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, …
bool countsUp(const QStringList& cells) {
    const int start = cells.value(0) == "1" ? 1 : 0;
    for (qsizetype i = 0; i < cells.size(); ++i) {
        if (cells[i] != QString::number(start + i))
            return false;
    }
    return !cells.isEmpty();
}

QStringList firstColumn(const std::vector<TableRow>& rows, std::size_t firstRow) {
    QStringList column;
    for (std::size_t i = firstRow; i < rows.size(); ++i)
        column.append(rows[i].cells.value(0));
    return column;
}

/// A line such as "Table 2: the gain", which has numbers in it but is no row.
bool isCaption(const TableRow& row, const Context& context) {
    static const Pattern caption(R"(\A(?:\p{L}{3,40}+[.:]? \D*?\p{L}{2}|(?i:table|matrix|example|sheet) ))");
    return isLabel(firstFilledCell(row), context) && caption.isIn(row.cells.join(u' ').trimmed());
}

void removeFooter(std::vector<TableRow>& rows, Context& context) {
    for (std::size_t i = rows.size(); i-- > 1;) {
        const bool captioned = isCaption(rows[i], context) && !isLabel(firstFilledCell(rows[i - 1]), context);
        if (!isAllLabels(rows[i], context) && !(captioned && rows[i].gapBefore))
            return;
        if (rows[i].gapBefore) {
            context.note("The text below the numbers, " + quotedRow(rows[i]) + ", was skipped.");
            rows.resize(i);
        }
    }
}

/// Returns the last row removed.
TableRow removeTitles(std::vector<TableRow>& rows, Context& context) {
    const bool rowsLabelled = isLabel(firstFilledCell(rows.back()), context);
    std::size_t first = 0;
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        const bool units = i > 0 && isAllLabels(rows[i], context);
        if (!units && !isLabel(firstFilledCell(rows[i]), context))
            break;
        const bool rowOfNumbers = rowsLabelled && rows[i].cells.size() == rows.back().cells.size();
        const bool title = isAllLabels(rows[i], context) ||
                           (!rowOfNumbers && (rows[i + 1].gapBefore || isCaption(rows[i], context)));
        if (!title && rowOfNumbers && !rows[i + 1].gapBefore)
            break;
        if (title || (isAllLabels(rows[i + 1], context) && i + 2 < rows.size()))
            first = i + 1;
    }
    for (std::size_t i = 0; i < first; ++i)
        context.note("The title or header " + quotedRow(rows[i]) + " was skipped.");
    TableRow header = first > 0 ? rows[first - 1] : TableRow();
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(first));
    return header;
}

/// pandas numbers the columns, under an empty corner, and the rows.
bool startsWithNumberedHeader(const std::vector<TableRow>& rows, const Context& context) {
    if (rows.size() < 2)
        return false;
    const QStringList& top = rows[0].cells;
    const QStringList index = firstColumn(rows, 1);
    const bool corner = top.size() == rows[1].cells.size() && top[0].isEmpty();
    const bool labelled = isLabel(index[0], context);
    if (corner)
        return countsUp(top.mid(1)) && (labelled || (countsUp(index) && index[0] == top[1]));
    return top.size() + 1 == rows[1].cells.size() && countsUp(top) && top[0] == "0" &&
           (labelled || (countsUp(index) && index[0] == "0"));
}

void removeEmptyMargins(std::vector<TableRow>& rows, QStringList& header, Context& context) {
    qsizetype left = rows[0].cells.size();
    qsizetype right = 0;
    for (const TableRow& row : rows) {
        for (qsizetype i = 0; i < row.cells.size(); ++i) {
            if (!row.cells[i].isEmpty()) {
                left = std::min(left, i);
                right = std::max(right, i + 1);
            }
        }
    }
    // A column that has a heading is part of the table, even if it is empty.
    if (header.size() == rows[0].cells.size() && header.size() > 1 && !header.contains(QString()))
        return;
    if (left > 0 || right < rows[0].cells.size())
        context.note("Empty columns beside the numbers were skipped.");
    for (TableRow& row : rows)
        row.cells = row.cells.mid(left, right - left);
    header = header.mid(left, right - left);
}

void removeRowLabels(std::vector<TableRow>& rows, const TableRow& headerRow, Context& context) {
    const QStringList& header = headerRow.cells;
    static const Pattern indexHeading(R"(\A(?i:|#|index|idx|id|row|no\.?|nr\.?|unnamed: 0)\z)");
    const QStringList column = firstColumn(rows, 0);
    const qsizetype width = rows[0].cells.size();
    if (width < 2)
        return;
    const bool labels = std::all_of(column.begin(), column.end(),
                                    [&](const QString& cell) { return isLabel(cell, context); });
    const bool headed =
        header.size() == width && indexHeading.isIn(header[0]) && !header.mid(1).contains(QString());
    // The words of a title may by chance be one fewer than the columns, but are neither indented nor short.
    const bool shortNames = width > 2 && std::all_of(header.begin(), header.end(),
                                                     [](const QString& cell) { return cell.size() <= 3; });
    const bool unheaded = header.size() + 1 == width && countsUp(column) && !rows[0].gapBefore &&
                          ((headerRow.indented && !rows[0].indented) || shortNames);
    if (!labels && headed && !countsUp(column))
        refuseText("The first column is ambiguous: it is headed like an index but does not count the rows; "
                   "give it a name, or remove it");
    if (!labels && !headed && !unheaded)
        return;
    context.note(QString(labels ? "The first column, %1, was skipped as row labels."
                                : "The first column, %1, was skipped as an index.")
                     .arg(quoted(column.join(", "))));
    for (TableRow& row : rows)
        row.cells = row.cells.mid(1);
}

} // namespace

void removeLabels(Table& table, Context& context) {
    std::vector<TableRow>& rows = table.rows;
    removeFooter(rows, context);
    TableRow headerRow = removeTitles(rows, context);
    QStringList& header = headerRow.cells;
    if (header.size() > 1 && header.size() * 2 == rows[0].cells.size() && table.separator == u',' &&
        !rows[0].gapBefore && !header.contains(QString()))
        refuseText("The commas are ambiguous: the rows have twice as many cells as the header, as if some "
                   "commas were decimal commas");
    if (startsWithNumberedHeader(rows, context)) {
        context.note("The header " + quotedRow(rows[0]) + " was skipped.");
        headerRow = {rows[0].cells, false, true};
        rows[1].indented = false;
        rows.erase(rows.begin());
    } else if (header.isEmpty() && rows.size() > 2 && rows[0].cells.value(0) == "0" &&
               countsUp(rows[0].cells) && rows[0].cells.size() + 1 == static_cast<qsizetype>(rows.size())) {
        context.note("The first row, " + quotedRow(rows[0]) + ", was read as entries, not as a header.");
    }
    removeEmptyMargins(rows, header, context);
    removeRowLabels(rows, headerRow, context);
}

} // namespace halfspace::text
