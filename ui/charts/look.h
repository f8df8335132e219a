#pragma once

#include "ui/figures/figure.h"

#include <QColor>
#include <QFont>
#include <QPen>

namespace halfspace {

/// How figures are drawn. Lengths are in logical pixels, 96 to the inch.
struct Look {
    int em = 13;       ///< the height of the type
    double weight = 1; ///< of lines and markers
    bool dark = false;
    bool serif = false;

    QFont font(double scale = 1, bool bold = false) const;
    QColor colour(Ink ink, double opacity = 1) const;
    QColor gridColour() const;
    QPen pen(const Style& style) const;
    double lineWidth(const Style& style) const { return 1.7 * weight * style.size; }
    double markerRadius(const Style& style) const { return 2.9 * weight * style.size; }

    bool operator==(const Look&) const = default;
};

/// Dashes and gaps in units of the line's width; empty for a solid line.
QList<double> dashPattern(Dash dash);

} // namespace halfspace
