#pragma once

#include "core/base/input_error.h"
#include "core/base/matrix.h"
#include "core/formula/parse.h"

#include <QString>

namespace halfspace::text {

/// What is wrong with a text. The code that finds the cause seldom knows the place, so callers add it.
struct Fault {
    using Wording = formula::Wording;

    QString cause;
    Wording wording = Wording::Clause;
    Index row = -1;
    Index column = -1;
    QString name = {};
    int line = 0;            ///< of a script, from 1
    bool isArgument = false; ///< the value is an argument of a function that the script never calls

    static Fault of(const formula::SyntaxError& error);

    Fault at(Index atRow, Index atColumn) const;
    InputError toInputError() const;
    /// As in "in line 3, k is unknown".
    QString inScript() const;
};

[[noreturn]] void refuse(const QString& clause);
[[noreturn]] void refuseEntry(const QString& predicate);
[[noreturn]] void refuseText(const QString& sentence);
[[noreturn]] void refuseRagged(Index row, Index length, Index firstLength);
[[noreturn]] void refuseElision();
[[noreturn]] void refuseTooLong();

/// Refuses a matrix of this size if it is past the limits.
void checkSize(Index rows, Index columns);
void checkDepth(int depth);

/// The beginning of a text, on one line and in quotes.
QString quoted(QStringView source);

} // namespace halfspace::text
