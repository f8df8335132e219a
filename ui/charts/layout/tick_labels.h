#pragma once

#include "ui/charts/layout/layout.h"

namespace halfspace {

/// How far Qt Charts draws a tick out of the frame.
inline constexpr double tickLength = 5;

/// The label of a tick at that place on the lower or the left edge of a frame.
Caption tickCaption(const QString& label, QPointF place, Qt::Orientation axis, const Look& look);

std::vector<Caption> tickCaptions(const Frame& frame, const Look& look);

} // namespace halfspace
