#pragma once

#include "ui/pages/figure_card.h"

namespace halfspace {

/// On the map, a click moves the live loop to that point and a drag zooms in. Any zoom becomes the new range
/// of the axes, which is then computed.
void steerFromMap(Workspace& workspace, FigureCard& card);

/// On the bifurcation diagram, a click sets the rule's parameter and a drag magnifies.
void steerFromBifurcation(Workspace& workspace, FigureCard& card);

} // namespace halfspace
