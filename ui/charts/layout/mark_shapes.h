#pragma once

#include "ui/charts/layout/layout.h"

namespace halfspace {

/// Turns marks into shapes inside a frame, with their labels, which keep clear of the captions that are
/// there.
Drawing drawMarks(const std::vector<Mark>& marks, const Frame& frame, const Look& look,
                  const std::vector<Caption>& there = {});

/// The line at the present instant, and the veil over the future.
std::vector<Shape> drawPlayhead(const Plot& plot, const Frame& frame);

/// A plot's still marks, playhead and moving marks, in that order.
Drawing drawPlot(const Plot& plot, const Frame& frame, const Look& look);

} // namespace halfspace
