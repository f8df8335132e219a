#include "core/import/evaluation/fault.h"

#include "core/base/limits.h"

#include <algorithm>

namespace halfspace::text {

Fault Fault::of(const formula::SyntaxError& error) {
    return {QString::fromStdString(error.cause), error.wording, error.place().row, error.place().column};
}

QString Fault::inScript() const {
    QString clause = cause;
    if (wording == Wording::Predicate)
        clause.prepend(row < 0 ? "a value " : "an entry ");
    else if (wording == Wording::Sentence && clause.size() > 1 && clause[1].isLower())
        clause[0] = clause[0].toLower();
    return line > 0 ? QString("in line %1, %2").arg(line).arg(clause) : clause;
}

Fault Fault::at(Index atRow, Index atColumn) const {
    Fault placed = *this;
    if (row < 0 && wording != Wording::Sentence) {
        placed.row = atRow;
        placed.column = atColumn;
    }
    return placed;
}

InputError Fault::toInputError() const {
    QString place = QString("row %1").arg(row + 1);
    if (column >= 0)
        place += QString(", column %1").arg(column + 1);
    QString message = cause;
    if (wording == Wording::Predicate)
        message = (row < 0 ? "The value " : "The entry in " + place + ' ') + cause;
    else if (wording == Wording::Clause)
        message = (row < 0 ? "In this text, " : "In " + place + ", ") + cause;
    if (!name.isEmpty())
        message = name.left(40) + ": " + message;
    return InputError((message + '.').toStdString(), {{}, static_cast<int>(row), static_cast<int>(column)});
}

void refuse(const QString& clause) {
    throw Fault{clause};
}

void refuseEntry(const QString& predicate) {
    throw Fault{predicate, Fault::Wording::Predicate};
}

void refuseText(const QString& sentence) {
    throw Fault{sentence, Fault::Wording::Sentence};
}

void refuseRagged(Index row, Index length, Index firstLength) {
    const QString sentence = QString("The rows differ in length: row %1 is %2 than row 1 (%3 against %4)")
                                 .arg(row + 1)
                                 .arg(length < firstLength ? "shorter" : "longer")
                                 .arg(length)
                                 .arg(firstLength);
    throw Fault{sentence, Fault::Wording::Sentence, row};
}

void refuseElision() {
    refuseText("Some entries were left out of the printout (“...”); print the whole matrix and copy that");
}

void refuseTooLong() {
    refuseText(
        QString("The text holds far more than matrices of %1×%1, which is the limit").arg(limits::states));
}

void checkSize(Index rows, Index columns) {
    constexpr int most = std::max(limits::states, limits::inputs);
    if (rows > most || columns > most)
        refuseText(QString("The matrix has more than %1 %2, which is the limit")
                       .arg(most)
                       .arg(rows > most ? "rows" : "columns"));
}

void checkDepth(int depth) {
    constexpr int deepest = 40;
    if (depth > deepest)
        refuseText(QString("The text is nested more than %1 levels deep, which is the limit").arg(deepest));
}

QString quoted(QStringView source) {
    constexpr qsizetype longest = 40;
    source = source.trimmed();
    QString shown = source.left(std::min(longest, source.size())).toString().simplified();
    if (!shown.isEmpty() && shown.back().isHighSurrogate())
        shown.chop(1);
    return "“" + shown + (source.size() > longest ? "…”" : "”");
}

} // namespace halfspace::text
