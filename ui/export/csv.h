#pragma once

#include "core/data/data_set.h"
#include "ui/figures/figure.h"

namespace halfspace {

/// Tables in full precision, with a header row. No cell that holds a user's text can be taken for a formula.

/// One row for each point of each named mark. On a log axis the value is log₁₀, and the axis's name says so.
QByteArray figureCsv(const Figure& figure);

/// The rows of one rule after those of another.
QByteArray toCsv(const DataSet& data);

} // namespace halfspace
