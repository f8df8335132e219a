#pragma once

#include "ui/charts/layout.h"

namespace halfspace {

/// Paints a figure in three layers, from the bottom up. The screen keeps the first two as pictures.

void paintBackdrop(QPainter& painter, const Layout& layout);

/// Returns the marks' captions, which belong on top of everything.
std::vector<Caption> paintStill(QPainter& painter, const Figure& figure, const Layout& layout);

void paintMoving(QPainter& painter, const Figure& figure, const Layout& layout,
                 const std::vector<Caption>& stillCaptions);

/// All three, on whatever is there.
void paintFigure(QPainter& painter, const Figure& figure, const Layout& layout);

} // namespace halfspace
