#pragma once

#include "ui/figures/catalog.h"
#include "ui/figures/loop/loop_plan.h"

namespace halfspace {

/// The loop as a schematic: the plant, the sensor with its margin, the link and the controller.
Figure loopFigure(const Results& results, const View& view);
void animateLoop(Figure& figure, const Results& results, const View& view);

/// The figure in that shape. Above other views it leaves out its line of words.
const FigureKind& loopKind(LoopShape shape);

/// That line: what is happening at the view's instant. While the loop plays, numbers that change too fast to
/// be read are left out.
QString loopNarration(const Results& results, const View& view, bool isPlaying = false);

} // namespace halfspace
