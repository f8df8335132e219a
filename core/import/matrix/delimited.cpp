#include "core/import/matrix/delimited.h"

#include "core/import/evaluation/expression.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/delimited_labels.h"
#include "core/import/matrix/number_format.h"

namespace halfspace::text {
namespace {

/// Refuses what would be valid arithmetic but, in a table, probably means something else.
void checkTableCell(const QString& cell, bool afterSeparator, Context& context) {
    static const Pattern date(R"(\A\d{1,4}(?:([-/])\d\d?\1\d{2,4}|:\d\d(?::\d\d)?)\z)");
    static const Pattern runTogether(R"(\A[-+]?[\d.]++-[\d.]++\z)");
    static const Pattern accounting(R"(\A\([\d., ]++\)\z)");
    static const Pattern leadingZero(R"(\A0\d\d(?:\.\d*+)?\z)");
    static const Pattern spacedSign(R"([\d.] [-+] [\d.])");
    if (cell.isEmpty())
        refuseEntry("is empty");
    if (cell.startsWith(u'#') || cell.compare(u"n/a", Qt::CaseInsensitive) == 0)
        refuseEntry("is not a number: " + quoted(cell));
    if (date.isIn(cell))
        refuseEntry("is a date or a time: " + quoted(cell));
    if (runTogether.isIn(cell))
        refuseEntry("is ambiguous: " + quoted(cell) + " may be a difference or two numbers run together");
    if (accounting.isIn(cell))
        refuseEntry("is ambiguous: the brackets of " + quoted(cell) +
                    " may stand for a minus sign or a position");
    if (afterSeparator && leadingZero.isIn(cell))
        refuseEntry("is ambiguous: " + quoted(cell) + " may be the end of the number before it");
    if (spacedSign.isIn(cell))
        context.note("A sign with a space on each side, as in " + quoted(cell) + ", was read as arithmetic.");
}

double valueOfCell(QString cell, int exponent, Context& context) {
    static const Pattern decimal(R"(\A[-+]?[\d.]++\z)");
    if (cell.startsWith(u'='))
        cell.remove(0, 1);
    if (cell.endsWith(u'%') && decimal.isIn(cell.chopped(1).trimmed())) {
        context.note("Percentages were divided by 100.");
        cell = cell.chopped(1).trimmed();
        exponent -= 2;
    }
    if (exponent != 0)
        cell = QString(decimal.isIn(cell) ? "%1e%2" : "(%1)*1e%2").arg(cell, QString::number(exponent));
    const Value value = evaluate(cell, context);
    if (!value.isSingle())
        refuseEntry("is not one number: " + quoted(cell));
    return value.entries(0);
}

} // namespace

Value readTable(const QString& source, Context& context, int exponent) {
    Table table = splitTable(source, context);
    if (table.rows.empty())
        refuseText("The text holds no numbers");
    removeLabels(table, context);
    const auto rows = static_cast<Index>(table.rows.size());
    const Index columns = table.rows[0].cells.size();
    NumberFormat format;
    if (table.separator == u';')
        format.expectDecimalCommas();
    Index gaps = 0;
    for (Index i = 0; i < rows; ++i) {
        const TableRow& row = table.rows[i];
        checkSize(rows, row.cells.size());
        if (row.cells.size() != columns)
            refuseRagged(i, row.cells.size(), columns);
        context.spend(200 * columns);
        for (const QString& cell : row.cells)
            format.observe(cell);
        gaps += i > 0 && row.gapBefore ? 1 : 0;
    }
    if (gaps > 0)
        context.note("Empty rows between the numbers were skipped.");
    if (rows == 1 && table.separator == u';')
        context.note("Semicolons were read as separators in a list, not as the ends of rows.");

    Value value{Matrix(rows, columns), rows == 1 ? Value::Shape::Flat : Value::Shape::Grid};
    const bool separatorMayGroup = table.separator == u',' || table.separator == u' ';
    for (Index i = 0; i < rows; ++i) {
        for (Index j = 0; j < columns; ++j) {
            try {
                const QString& cell = table.rows[i].cells[j];
                if (rows * columns > 1 || cell.size() >= 8)
                    checkTableCell(cell, j > 0 && separatorMayGroup, context);
                value.entries(i, j) = valueOfCell(format.plain(cell, context), exponent, context);
            } catch (const Fault& fault) {
                throw fault.at(i, j);
            }
        }
    }
    if (value.isSingle())
        value.shape = Value::Shape::Scalar;
    return value;
}

} // namespace halfspace::text
