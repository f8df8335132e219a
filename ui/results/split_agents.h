#pragma once

#include "ui/results/unstable_loop.h"

namespace halfspace {

/// Agents that cannot agree, each hearing its neighbours at every instant: ẋ = (I ⊗ A − L ⊗ BK)x. The poles
/// are those of the disagreement.
UnstableLoop splitAgents(const Scenario& scenario);

/// ‖x‖ at a sample; for agents ‖ξ‖, the size of their distances from their mean.
double sizeAtSample(const UnstableLoop& loop, Index sample);

} // namespace halfspace
