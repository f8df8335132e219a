#pragma once

#include "core/formula/parse.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/import/script/loop_reading.h"

#include <vector>

namespace halfspace {

/// A matrix from a data file or a printout.
struct GivenValue {
    QString name;
    Matrix value;
    bool flat = false;
    QString whyUnread{}; ///< a clause; `value` is then empty
};

/// The plausible readings, the likeliest first; none if there is no sign of a plant. Both throw
/// InputError if there is one that cannot be read.
std::vector<LoopReading> readLoopsOfScript(const QString& source, formula::Dialect dialect);
/// `period` is what a printout states: 0 for nothing, and −1 for discrete time with no period.
std::vector<LoopReading> readLoopsOfValues(const std::vector<GivenValue>& values, double period = 0,
                                           bool mentionsDiscreteTime = false);

/// As readMatrix, but from a script that needs more than that, the value that the name has at its end.
MatrixReading readMatrixOrScript(const QString& source, const QString& name);

/// MATLAB or Python, by what the text holds.
formula::Dialect dialectOfScript(const QString& source);

/// Whether the text is code, with no printed matrix or table in it.
bool isPureCode(const QString& source);

bool mentionsDiscreteTime(const QString& source);

} // namespace halfspace
