#pragma once

#include "ui/charts/shape.h"

namespace halfspace {

/// A label that wants to stand near one of several spots.
struct LabelRequest {
    struct Spot {
        QPointF point;
        QPointF away; ///< the side of the point on which the text goes; its length is the gap
    };

    QString text;
    Ink ink;
    std::vector<Spot> spots; ///< the best first
};

/// Whether text in that box would need a patch of paper under it.
bool crossesLines(const Drawing& drawing, const QRectF& box, const Look& look);

/// Adds each label at its first spot that is inside the area and clear of other captions, and if possible of
/// lines. A label for which there is no room is left out.
void placeLabels(Drawing& drawing, const std::vector<LabelRequest>& requests, const QRectF& area,
                 const Look& look, const std::vector<Caption>& others);

} // namespace halfspace
