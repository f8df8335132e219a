#pragma once

#include "core/base/matrix.h"

#include <QString>
#include <QStringList>

#include <vector>

namespace halfspace {

struct MatrixReading {
    Matrix value;      ///< never empty, and every entry is finite
    QStringList notes; ///< how the text was read where there was a choice, in whole sentences
    QString name;      ///< "A" if the text was `A = ...`, else empty
    bool flat = false; ///< the text was a list with no orientation of its own; `value` is then one row
};

/// Exactly one matrix, in any form of docs/matrices.md. Throws InputError, with the row and column
/// where they are known. From a block of assignments, it takes the one to `name`.
MatrixReading readMatrix(const QString& text, const QString& name = {});

/// One unnamed matrix, or every assignment of a block such as `m = 2; A = [0 1; -1/m 0]`, in order, with
/// scalars as 1×1. A name that is assigned twice is listed once, with its last value. Throws InputError.
/// If the text has one of the wanted names, a faulty assignment that none of them needs is only noted.
std::vector<MatrixReading> readMatrices(const QString& text, const QStringList& wanted = {});

/// The entries of a matrix in any such form. A list of whole numbers and of ranges such as 2:5 or 1:3:10
/// may be longer than a matrix, or empty.
std::vector<double> readEntries(const QString& text);

/// A name in plain letters and digits, so that x₀ and x_0 both give x0.
QString plainName(const QString& name);

/// One cell, such as "1/3", "2*pi" or "0,5". Throws InputError, also for the ambiguous "1,500".
double readNumber(const QString& text);

} // namespace halfspace
