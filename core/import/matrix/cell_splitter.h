#pragma once

#include "core/import/evaluation/context.h"

#include <vector>

namespace halfspace::text {

struct TableRow {
    QStringList cells; ///< trimmed and unquoted
    bool gapBefore = false;
    bool indented = false;
};

struct Table {
    std::vector<TableRow> rows; ///< none of them blank
    QChar separator;            ///< a space stands for any white space
};

/// Cuts lines into cells, at the separator that a `sep=` line declares or that the lines show.
Table splitTable(const QString& source, Context& context);

/// Cuts one line at a separator, outside quotes and brackets.
QStringList splitCells(QStringView line, QChar separator);

} // namespace halfspace::text
