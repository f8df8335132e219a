#include "core/import/matrix/number_format.h"

#include "core/import/evaluation/patterns.h"

namespace halfspace::text {
namespace {

enum class Marks {
    None,
    DecimalPoint,
    DecimalComma,
    PointOrGroup,
    CommaOrGroup,
    GroupingCommas,
    GroupingPoints
};

/// A run of digits with marks in it.
const Pattern& markedNumber() {
    static const Pattern pattern(R"((?<![\w.,])\d++(?:[.,]\d++|[ '\x{202f}]\d{3}(?!\d))++)");
    return pattern;
}

Marks marksOf(const QString& number) {
    static const Pattern either(R"(\A[1-9]\d{0,2}([.,])\d{3}\z)");
    static const Pattern groupingCommas(R"(\A[1-9]\d{0,2}(?:,\d{3})++(?:\.\d++)?\z)");
    static const Pattern groupingPoints(R"(\A[1-9]\d{0,2}(?:\.\d{3})++(?:,\d++)?\z)");
    const qsizetype commas = number.count(u',');
    const qsizetype points = number.count(u'.');
    if (commas + points == 1 && either.isIn(number))
        return commas == 1 ? Marks::CommaOrGroup : Marks::PointOrGroup;
    if (commas + points == 1)
        return commas == 1 ? Marks::DecimalComma : Marks::DecimalPoint;
    if (groupingCommas.isIn(number))
        return Marks::GroupingCommas;
    return groupingPoints.isIn(number) ? Marks::GroupingPoints : Marks::None;
}

/// A mantissa has no thousands, so 1,500E+03 shows a decimal comma.
Marks marksInPlace(const Match& found, const QString& cell) {
    const Marks marks = marksOf(found.captured());
    if (!isOneOf(charAt(cell, found.capturedEnd()), u"eE"))
        return marks;
    if (marks == Marks::CommaOrGroup)
        return Marks::DecimalComma;
    return marks == Marks::PointOrGroup ? Marks::DecimalPoint : marks;
}

/// In f(1,2), the comma is the function's.
bool hasArgumentList(const QString& cell) {
    static const Pattern call(R"(\A\([^()]*+\)\z|(?<!sqrt)(?<=\p{L})\()");
    return cell.contains(u'(') && call.isIn(cell);
}

} // namespace

void NumberFormat::observe(const QString& cell) {
    if (hasArgumentList(cell))
        return;
    markedNumber().replace(cell, [&](const Match& found) {
        const Marks marks = marksInPlace(found, cell);
        commaSeen_ = commaSeen_ || marks == Marks::DecimalComma || marks == Marks::GroupingPoints;
        pointSeen_ = pointSeen_ || marks == Marks::DecimalPoint || marks == Marks::GroupingCommas;
        groupingPointSeen_ = groupingPointSeen_ || marks == Marks::GroupingPoints;
        return QString();
    });
}

QString NumberFormat::plain(const QString& cell, Context& context) const {
    static const Pattern spacedGroups(R"(\A[1-9]\d{0,2}(?:[ '\x{202f}]\d{3})++(?:[.,]\d++)?\z)");
    static const Pattern groupSpace(R"([ '\x{202f}])");
    if (hasArgumentList(cell))
        return cell;
    return markedNumber().replace(cell, [&](const Match& found) {
        QString number = found.captured();
        Marks marks = marksInPlace(found, cell);
        if (commaSeen_ && pointSeen_ && number.contains(u','))
            refuseEntry("is ambiguous: " + quoted(number) + " has a comma, but decimal points are used too");
        if (marks == Marks::CommaOrGroup && (pointSeen_ || commaSeen_ || commaExpected_))
            marks = pointSeen_ ? Marks::GroupingCommas : Marks::DecimalComma;
        if (marks == Marks::PointOrGroup && groupingPointSeen_)
            marks = Marks::GroupingPoints;
        if (marks == Marks::CommaOrGroup || (marks == Marks::PointOrGroup && commaSeen_)) {
            const QChar mark = number[number.size() - 4];
            refuseEntry(
                QString("is ambiguous: %1 may mean %2 or %3")
                    .arg(quoted(number), QString(number).replace(mark, u'.'), QString(number).remove(mark)));
        }
        const qsizetype length = number.size();
        if (groupSpace.isIn(number) && spacedGroups.isIn(number))
            number = groupSpace.replace(number, "");
        if (marks == Marks::GroupingCommas || marks == Marks::GroupingPoints)
            number.remove(marks == Marks::GroupingCommas ? u',' : u'.');
        if (number.size() < length)
            context.note("Marks between groups of three digits were read as thousands separators.");
        if (marks != Marks::None && number.contains(u',')) {
            context.note("Commas were read as decimal commas.");
            number.replace(u',', u'.');
        }
        return number;
    });
}

QString withDecimalPoints(const QString& source, Context& context) {
    static const Pattern number(R"((?<![\w.,])\d++(?:[.,]\d++)++[eE]?)");
    static const Pattern decimalComma(R"(\d,\d)");
    if (!decimalComma.isIn(source) || source.contains("diag"))
        return source;
    NumberFormat format;
    number.replace(source, [&](const Match& found) {
        context.spend(300);
        format.observe(found.captured());
        return QString();
    });
    return number.replace(source,
                          [&](const Match& found) { return format.plain(found.captured(), context); });
}

} // namespace halfspace::text
