#include "core/import/matrix/printout.h"

#include "core/import/evaluation/brackets.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/delimited.h"

namespace halfspace::text {
namespace {

const Pattern& sizeHeading() {
    static const Pattern pattern(
        R"(\A\s*+(?:(\d{1,9})[×x](\d{1,9})|(\d{1,9})-element)(?: \p{L}.*+)?\n(?=\s*+\S))");
    return pattern;
}

const Pattern& typeHeading() {
    static const Pattern pattern(R"(\A\s*+(?:Diagonal|Permutation) Matrix$)");
    return pattern;
}

const Pattern& factorHeading() {
    static const Pattern pattern(
        R"(\A\s*+(?:1(?:\.0*+)?[eED]([-+]?\d{1,3})|1(0{1,9})(?:\.0*+)?) ?\*\n(?!\s*+\[))");
    return pattern;
}

const Pattern& columnsHeading() {
    static const Pattern pattern(R"(\A\s*+[Cc]olumns? (\d{1,9})(?: (?:through|and|to) (\d{1,9}))?:?$)");
    return pattern;
}

/// Removes a heading from the start of the text, if it is there.
Match takeHeading(const Pattern& heading, QString& rest) {
    Match found = heading.match(rest);
    if (found.hasMatch())
        rest = rest.sliced(found.capturedEnd());
    return found;
}

Value readColumnBlocks(QString rest, Context& context, int exponent) {
    static const Pattern nextHeading(R"(^[ \t]*+[Cc]olumns? \d)");
    BracketContents blocks;
    while (!rest.isEmpty()) {
        const Match heading = takeHeading(columnsHeading(), rest);
        const Index first = heading.captured(1).toInt();
        const Index last = heading.captured(2).isEmpty() ? first : heading.captured(2).toInt();
        if (first != blocks.column() + 1)
            refuseText(
                QString("The printout is incomplete: column %1 should come next").arg(blocks.column() + 1));
        const Match next = nextHeading.match(rest);
        const qsizetype end = next.hasMatch() ? next.capturedStart() : rest.size();
        try {
            const Value block = readTable(rest.first(end), context, exponent);
            if (block.entries.cols() != last - first + 1)
                refuseText("The numbers under " + quoted(heading.captured()) + " do not fill those columns");
            blocks.add(block);
        } catch (Fault& fault) {
            fault.column += fault.column < 0 ? 0 : first - 1;
            throw;
        }
        rest = rest.sliced(end);
    }
    Matrix entries = blocks.finish().entries;
    const Value::Shape shape = entries.rows() == 1 ? Value::Shape::Flat : Value::Shape::Grid;
    return {std::move(entries), shape};
}

} // namespace

bool isPrintout(const QString& source) {
    return sizeHeading().isIn(source) || typeHeading().isIn(source) || factorHeading().isIn(source) ||
           columnsHeading().isIn(source);
}

Value readPrintout(const QString& source, Context& context) {
    static const Pattern structuralZero(R"((?<!\S)·(?!\S))");
    QString rest = source;
    const Match size = takeHeading(sizeHeading(), rest);
    if (size.hasMatch())
        rest = structuralZero.replace(rest, "0");
    takeHeading(typeHeading(), rest);
    const Match factor = takeHeading(factorHeading(), rest);
    const int exponent = factor.captured(1).toInt() + static_cast<int>(factor.capturedLength(2));

    Value value = columnsHeading().isIn(rest) ? readColumnBlocks(rest, context, exponent)
                                              : readTable(rest, context, exponent);
    if (factor.hasMatch()) {
        static const Pattern roundedAway(R"((?<![\d.])0\.0++(?!\d))");
        context.note(QString("Every entry was multiplied by the common factor 1e%1. ").arg(exponent) +
                     (roundedAway.isIn(rest)
                          ? "Entries printed as 0.0000 have been rounded away and were read as 0"
                          : "Small entries may have been rounded") +
                     "; “format long g” prints more digits.");
    }
    const Index rows = (size.captured(1) + size.captured(3)).toInt();
    const Index columns = size.captured(2).isEmpty() ? 1 : size.captured(2).toInt();
    if (size.hasMatch() && (value.entries.rows() != rows || value.entries.cols() != columns))
        refuseText(QString("The printout announces a size of %1×%2 but holds %3×%4 entries")
                       .arg(rows)
                       .arg(columns)
                       .arg(value.entries.rows())
                       .arg(value.entries.cols()));
    return value;
}

} // namespace halfspace::text
