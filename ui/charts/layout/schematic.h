#pragma once

#include "ui/charts/layout/layout.h"

/// A schematic is a figure of one plot whose axes are both bare. Its unit is the height of its type, so it
/// grows and shrinks as a whole. A note's `corner` aligns it, and its style's size scales it.
namespace halfspace {

bool isSchematic(const Figure& figure);

/// The largest unit, in pixels, at which it fits that size.
double schematicUnit(const Figure& figure, QSizeF size);

Layout layOutSchematic(const Figure& figure, QSizeF size, Look look);

/// A second point, if the note has one, is as far from the first as the text may be wide.
Caption schematicCaption(const Mark& note, const Frame& frame, const Look& look);

} // namespace halfspace
