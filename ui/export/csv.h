#pragma once

#include "ui/figures/figure.h"
#include "ui/results/results.h"

namespace halfspace {

/// Tables in full precision, with a header row. No cell that holds a user's text can be taken for a formula.

/// One row for each point of each named mark. On a log axis the value is log₁₀, and the axis's name says so.
QByteArray figureCsv(const Figure& figure);

/// The numbers behind the figures.
struct DataKind {
    QString name; ///< as in --figure
    QString title;
    Needs needs;
    QByteArray (*write)(const Results&);
};

const std::vector<DataKind>& dataCatalog();
/// Null if there is none of that name.
const DataKind* findDataKind(const QString& name);

} // namespace halfspace
