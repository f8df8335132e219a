#pragma once

#include "ui/charts/layout/layout.h"

#include <algorithm>
#include <optional>

namespace halfspace {

/// Many lanes that are too low for a name above each have their names in a gutter on the left.
struct LaneGutter {
    double type; ///< its height
    double width;
};

inline std::optional<LaneGutter> laneGutter(const Frame& frame, const Look& look) {
    const double lanes = frame.y.range.length();
    const double height = frame.area.height() / lanes;
    if (frame.y.scale != Axis::Scale::Bare || frame.x.scale != Axis::Scale::Time || lanes < 6 ||
        height > 1.9 * look.em)
        return std::nullopt;
    const double type = std::min<double>(look.em, std::max(0.8 * height, 7.0));
    return LaneGutter{type, 12.5 * type};
}

} // namespace halfspace
