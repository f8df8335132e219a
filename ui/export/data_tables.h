#pragma once

#include "core/data/data_set.h"
#include "ui/results/results.h"

namespace halfspace {

/// The numbers behind the figures.
struct DataKind {
    QString name; ///< as in --figure
    QString title;
    Needs needs;
    DataSet (*collect)(const Results&);
};

const std::vector<DataKind>& dataCatalog();
/// Null if there is none of that name.
const DataKind* findDataKind(const QString& name);

/// The runs of a sweep. The loop is the scenario's own, or null if that is not stable.
DataSet sweepData(const Scenario& scenario, const Loop* loop, const Sweep& sweep);

struct DataFormat {
    QString ending;
    QString title;
    QByteArray (*write)(const DataSet&);
};

const std::vector<DataFormat>& dataFormats();

/// The format of the path's ending, in any letter case. Throws InputError.
const DataFormat& dataFormatOf(const QString& path);

} // namespace halfspace
