#pragma once

#include "ui/charts/layout/layout.h"

namespace halfspace {

/// A figure has three layers. From the bottom up, they are the backdrop of axes, titles and legend; the still
/// marks; and the moving ones. The screen keeps the first two as pictures.
void paintFurniture(QPainter& painter, const Layout& layout);
/// The captions belong on top of everything.
Drawing drawStill(const Figure& figure, const Layout& layout);
void paintMoving(QPainter& painter, const Figure& figure, const Layout& layout,
                 const std::vector<Caption>& stillCaptions);

/// All three, on whatever is there.
void paintFigure(QPainter& painter, const Figure& figure, const Layout& layout);

} // namespace halfspace
