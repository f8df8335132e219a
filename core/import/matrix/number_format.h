#pragma once

#include "core/import/evaluation/context.h"

namespace halfspace::text {

/// The decimal mark of a set of cells. "1,500" alone could be either number; its neighbours may tell.
class NumberFormat {
public:
    void observe(const QString& cell);

    /// For files with semicolons between the cells, which is how locales with a decimal comma write them.
    void expectDecimalCommas() { commaExpected_ = true; }

    /// The cell with a decimal point and without digit grouping.
    QString plain(const QString& cell, Context& context) const;

private:
    bool commaSeen_ = false;
    bool pointSeen_ = false;
    bool groupingPointSeen_ = false;
    bool commaExpected_ = false;
};

/// For text in which no comma between two digits can be a separator.
QString withDecimalPoints(const QString& source, Context& context);

} // namespace halfspace::text
