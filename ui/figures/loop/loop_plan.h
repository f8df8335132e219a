#pragma once

#include "ui/figures/figure.h"

#include <QRectF>

namespace halfspace {

/// The loop by itself, and in one low row above other views.
enum class LoopShape : std::uint8_t { Page, Strip };

/// Where the parts of the loop lie, in heights of its type. y points up.
struct LoopPlan {
    /// The place of a line of text.
    struct Slot {
        QPointF at;
        Qt::Alignment align;
        double width;
    };

    QSizeF size;
    QRectF plant;
    QRectF sensor;
    QRectF controller;
    Points measuring; ///< from the plant to the sensor
    Points link;      ///< packets are drawn on its last stretch
    Points acting;    ///< from the controller to the plant
    Slot measured;
    Slot linkName;
    Slot count;
    Slot input;
    bool standsAlone = false; ///< then it has its line of words, and fuller captions
};

const LoopPlan& loopPlan(LoopShape shape);

} // namespace halfspace
