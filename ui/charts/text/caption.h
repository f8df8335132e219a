#pragma once

#include "ui/charts/look.h"

#include <QRectF>

#include <vector>

class QPainter;

namespace halfspace {

/// One line of text, in which formulas may stand between dollar signs.
struct Caption {
    QString text;
    QRectF box{};
    Ink ink = Ink::Text;
    double scale = 1;
    bool bold = false;
    bool upright = false;                ///< turned to read upward
    bool backed = false;                 ///< on a patch of paper, because it lies over lines
    Qt::Alignment align = Qt::AlignLeft; ///< which part of the box to keep in place under another font
    bool cut = false;                    ///< measured() had to leave some of the text out

    bool operator==(const Caption&) const = default;
};

/// A caption with its size, at the origin. To fit the width, its type shrinks a little; text that is still
/// too long, which only users' names can be, is cut short.
Caption measured(Caption caption, const Look& look, double width);

void paintCaptions(QPainter& painter, const std::vector<Caption>& captions, const Look& look);

} // namespace halfspace
