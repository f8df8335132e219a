#pragma once

#include "ui/pages/figure_input.h"

namespace halfspace {

/// Moves x₀ with the pointer, if the press is on it. The axes stand still meanwhile.
FigureInput::Drag dragInitialState(Workspace& workspace, const Frame& frame, QPointF place);

/// Kicks the state, at the present instant, to where the pointer is. The clock stands still meanwhile.
FigureInput::Drag dragKick(Workspace& workspace, const Frame& frame);

/// Kicks the state at the present instant by half of x₀.
void kickNow(Workspace& workspace);

/// Loses the packet of that number under every rule, or brings it back.
void togglePacket(Workspace& workspace, std::int64_t number);

} // namespace halfspace
