#pragma once

#include "ui/figures/catalog.h"

#include <QSizeF>

namespace halfspace {

/// The loop as a schematic: the plant, the sensor with its margin, the link and the controller.
Figure loopFigure(const Results& results, const View& view);
void animateLoop(Figure& figure, const Results& results, const View& view);

/// The same in one low row and without its line of words, to stand above other views.
const FigureKind& loopStrip();
inline constexpr QSizeF loopStripSize{70, 7.6}; ///< in heights of its type

/// That line: what is happening at the view's instant.
QString loopNarration(const Results& results, const View& view);

} // namespace halfspace
