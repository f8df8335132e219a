#pragma once

#include "ui/figures/live/region_frame.h"

/// The rules' boundaries in the triggering region, with their handles and the followed rule's shaded side.
namespace halfspace {

/// At the followed rule's state, so long after its last transmission.
void addBoundaries(Plot& plot, const Model& model, const RegionCast& cast, const ErrorPlane& plane,
                   const LoopState& state, double time, double sinceSent);

std::vector<LegendEntry> boundaryLegend(const Model& model, const RegionCast& cast);

} // namespace halfspace
