#include "core/text/table.h"

#include "core/words/wording.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

QString Table::toText() const {
    const QList<QStringList> all = header.isEmpty() ? rows : QList<QStringList>{header} + rows;
    QList<qsizetype> widths;
    for (const QStringList& row : all) {
        widths.resize(std::max(widths.size(), row.size()));
        for (qsizetype i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], row[i].size());
    }
    QString text;
    for (const QStringList& row : all) {
        QString line;
        for (qsizetype i = 0; i < row.size(); ++i)
            line += row[i].leftJustified(widths[i] + 2);
        for (QChar& c : line)
            c = c.category() == QChar::Other_Control ? QChar(' ') : c;
        while (line.endsWith(' '))
            line.chop(1);
        text += line + '\n';
    }
    return text;
}

QString shown(double value, int digits) {
    return qt(pretty(value, digits));
}

QString shownCount(double value) {
    return qt(prettyCount(value));
}

QString shownFixed(double value, int decimals) {
    if (value != 0 && !(std::abs(value) >= std::pow(10.0, 1 - decimals) && std::abs(value) < 1e6))
        return shown(value, 3);
    return QString::number(value, 'f', decimals).replace('-', "−");
}

QString shownPercent(double share) {
    if (!std::isfinite(share))
        return "–";
    if (share < 1)
        share = std::min(share, 0.999);
    return (std::abs(share) < 100 ? QString::number(100 * share, 'f', 1).replace('-', "−")
                                  : shown(100 * share, 3)) +
           " %";
}

} // namespace halfspace
