#pragma once

#include "core/model/loop.h"

/// Loops that are the paper's on a larger state. Sizes must agree. Each throws InputError, with the cause, if
/// the loop is not stable under continuous feedback.
namespace halfspace {

/// The pair whose A − BK is the loop under continuous feedback.
struct Feedback {
    Plant plant;
    Matrix K;
};

/// Those of the two loops below. They need not be stable.
Feedback jointFeedback(const Plant& plant, const StateSpace& system);
Feedback disagreementFeedback(const Plant& agent, const Matrix& k, const Matrix& adjacency);

/// A plant under a dynamic controller. Q may leave out the controller's states, which then weigh 1.
Loop makeCompensatedLoop(const Plant& plant, const ControllerSettings& controller, const Matrix& q);

/// With U an orthonormal basis of the vectors that sum to zero, the disagreement ξ = (Uᵀ ⊗ I)x follows
/// ξ′ = (I ⊗ A − UᵀLU ⊗ BK)ξ + (UᵀL ⊗ BK)e.
Loop makeAgentLoop(const Plant& agent, const Matrix& k, const Matrix& q, const Matrix& adjacency);

/// The weights of J on the loop's whole state and input. A Q that leaves out the controller's states does not
/// weigh them.
CostWeights jointCost(const Loop& loop, CostWeights given);

} // namespace halfspace
