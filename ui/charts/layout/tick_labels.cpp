#include "ui/charts/layout/tick_labels.h"

#include <limits>

namespace halfspace {

Caption tickCaption(const QString& label, QPointF place, Qt::Orientation axis, const Look& look) {
    Caption caption = measured({.text = label, .ink = Ink::Slate, .scale = look.em > 10 ? 0.93 : 1}, look,
                               std::numeric_limits<double>::infinity());
    caption.box.moveCenter(place);
    if (axis == Qt::Horizontal)
        caption.box.moveTop(place.y() + tickLength + 0.15 * (look.em - 13));
    else
        caption.box.moveRight(place.x() - tickLength - 0.2 * look.em);
    return caption;
}

std::vector<Caption> tickCaptions(const Frame& frame, const Look& look) {
    std::vector<Caption> captions;
    captions.reserve(frame.xTicks.marks.size() + frame.yTicks.marks.size());
    for (const Tick& tick : frame.xTicks.marks) {
        if (frame.labelsBelow)
            captions.push_back(tickCaption(tick.label, frame.toPage({tick.value, frame.y.range.from}),
                                           Qt::Horizontal, look));
    }
    for (const Tick& tick : frame.yTicks.marks)
        captions.push_back(
            tickCaption(tick.label, frame.toPage({frame.x.range.from, tick.value}), Qt::Vertical, look));
    return captions;
}

} // namespace halfspace
