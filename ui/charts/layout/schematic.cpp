#include "ui/charts/layout/schematic.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

bool isSchematic(const Figure& figure) {
    return figure.plots.size() == 1 && figure.plots[0].x.scale == Axis::Scale::Bare &&
           figure.plots[0].y.scale == Axis::Scale::Bare;
}

double schematicUnit(const Figure& figure, QSizeF size) {
    const Plot& plot = figure.plots.front();
    return std::min(size.width() / plot.x.range.length(), size.height() / plot.y.range.length());
}

Layout layOutSchematic(const Figure& figure, QSizeF size, Look look) {
    const Plot& plot = figure.plots.front();
    const double unit = std::max(1.0, schematicUnit(figure, size));
    look.em = static_cast<int>(unit + 1e-6);
    look.weight = unit / 13;
    Frame frame{{0, 0, unit * plot.x.range.length(), unit * plot.y.range.length()}, plot.x, plot.y, {}, {}};
    frame.area.moveCenter({size.width() / 2, size.height() / 2});
    return {look, {frame}, {}};
}

Caption schematicCaption(const Mark& note, const Frame& frame, const Look& look) {
    const QPointF at = frame.toPage(note.points[0]);
    const double room =
        note.points.size() > 1 ? std::abs(frame.toPage(note.points[1]).x() - at.x()) : frame.area.width();
    const bool left = note.corner.testFlag(Qt::AlignLeft);
    Caption caption = measured({.text = note.label,
                                .ink = note.style.ink,
                                .scale = note.style.size,
                                .align = left ? Qt::AlignLeft : Qt::AlignHCenter},
                               look, room);
    caption.box.moveCenter(at);
    if (left)
        caption.box.moveLeft(at.x());
    else if (note.corner.testFlag(Qt::AlignRight))
        caption.box.moveRight(at.x());
    return caption;
}

} // namespace halfspace
