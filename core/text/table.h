#pragma once

#include <QStringList>

namespace halfspace {

/// Rows of text under a header, for people to read. The window and the command line show the same tables.
struct Table {
    QStringList header;
    QList<QStringList> rows{};

    /// In aligned columns. Control characters in users' names become spaces.
    QString toText() const;
};

/// pretty() and prettyCount() for Qt.
QString shown(double value, int digits = 4);
QString shownCount(double value);

/// With so many decimals, as columns of a table want it; very large and small values as shown() gives them.
QString shownFixed(double value, int decimals);

/// A share as "43.6 %", or a dash for NaN. Only the whole is 100.0 %.
QString shownPercent(double share);

inline QString qt(const std::string& utf8) {
    return QString::fromStdString(utf8);
}

} // namespace halfspace
