#include "core/import/matrix/right_side.h"

#include "core/import/evaluation/expression.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/cell_splitter.h"
#include "core/import/matrix/delimited.h"
#include "core/import/matrix/number_format.h"
#include "core/import/matrix/printout.h"
#include "core/import/matrix/tall_brackets.h"

namespace halfspace::text {
namespace {

/// Without the quotes around it and the punctuation after it.
QString bareExpression(const QString& source) {
    static const Pattern conjunction(R"((?<=[\s,;\])])(?:and|with|where)\z)");
    QString bare = conjunction.replace(source.trimmed(), "");
    qsizetype end = bare.size();
    while (end > 0 && (bare[end - 1].isSpace() || isOneOf(bare[end - 1], u";,.")))
        --end;
    bare.truncate(end);
    if (bare.size() > 2 && isOneOf(bare.front(), u"\"'`") && bare.indexOf(bare.front(), 1) == bare.size() - 1)
        return bare.sliced(1, bare.size() - 2).trimmed();
    return bare;
}

/// Books put round brackets around a matrix.
QString withSquareBrackets(const QString& source) {
    static const Pattern numbersOnly(R"(\A\((?=[^()]*?[\d.][\s;]++[-+]?\d)([-+./;eE\d\s]++)\)('|\^?T)?\z)");
    const Match found = numbersOnly.match(source);
    return found.hasMatch() ? '[' + found.captured(1) + ']' + found.captured(2) : source;
}

bool isOneExpression(const QString& bare, bool assigned, Context& context) {
    static const Pattern plainNumbers(R"(\A[-+.,;'eE%\d\s\x{202f}]++\z)");
    static const Pattern call(R"(\A[-\w.*/ ]*?\p{L}\w*+\()");
    if (bare.contains(u'\n'))
        return call.isIn(bare.left(100)) && closingBracket(bare, bare.indexOf(u'(')) == bare.size() - 1;
    const bool oneCell = splitCells(bare, u' ').size() == 1;
    if (plainNumbers.isIn(bare)) {
        if (assigned && !oneCell && bare.contains(u" -"))
            context.note(quoted(bare) + " was read as a list of numbers.");
        return false;
    }
    for (const QChar separator : {u',', u';', u'|', u'\t'}) {
        if (splitCells(bare, separator).size() > 1)
            return false;
    }
    static const Pattern numberFirst(R"(\A[-+]?[\d./]++ [-+]?[\d./]++(?: |\z))");
    static const Pattern date(R"(\A\d++[-/:]\d++[-/:]\d++\z)");
    const bool spacesMultiply = context.dialect == Dialect::Latex || context.dialect == Dialect::Mathematica;
    return oneCell ? !date.isIn(bare) && !bare.startsWith(u'=')
                   : (assigned || spacesMultiply) && !numberFirst.isIn(bare);
}

/// Where the first list opens, or −1. Units in a header, as in "x [m]", and R's labels are no lists.
qsizetype firstList(const QString& source) {
    static const Pattern rLabels(R"(\A\s*+(?:\[,1\]|\[1\] [-\d]))");
    static const Pattern plainRow(R"(\n[^\n\[\]{}()]*+\z)");
    static const Pattern opening(R"([\[{])");
    const Match found = opening.match(source);
    if (!found.hasMatch() || rLabels.isIn(source))
        return -1;
    const bool wordFirst = source[0].isLetter() || isOneOf(source[0], u"\",;");
    return wordFirst && isBalanced(source) && plainRow.isIn(source) ? -1 : found.capturedStart();
}

} // namespace

Value readRightSide(const QString& source, bool assigned, Context& context) {
    static const Pattern title(R"(\A(?:\p{L}[\p{L}\d :,.'-]{0,200}+\n++){1,5}+|\A\p{L}[\p{L}\d ]{0,80}+: ?)");
    if (isPrintout(source))
        return readPrintout(source, context);
    QString bare = withSquareBrackets(bareExpression(source));
    if (firstList(bare) >= 0) {
        if (const Match found = title.match(bare); found.hasMatch()) {
            context.note("The title " + quoted(found.captured()) + " was skipped.");
            bare = bare.sliced(found.capturedEnd()).trimmed();
        }
        return evaluate(joinBracketedRows(bare), context);
    }
    if (!bare.isEmpty() && !source.trimmed().startsWith(u'"') && isOneExpression(bare, assigned, context))
        return evaluate(bare, context);
    // On the line of its name, "0,5" is one number, and punctuation ends the statement.
    static const Pattern oneDecimal(R"(\A[-+]?\d++,\d++\z)");
    if (assigned && oneDecimal.isIn(bare))
        return evaluate(withDecimalPoints(bare, context), context);
    return readTable(assigned && !bare.contains(u'\n') ? bare : source, context);
}

} // namespace halfspace::text
