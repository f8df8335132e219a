#pragma once

#include "core/model/agents.h"
#include "core/model/controller.h"

#include <memory>

namespace halfspace {

namespace formula {
struct Tape;
}

/// The largest trigger parameters that Lyapunov's argument certifies.
struct Bounds {
    double sigmaMax;          ///< λmin(Q)/λmax(P), Theorem 1
    double sigmaMaxTight;     ///< the smallest eigenvalue of the pencil (Q, P); never below sigmaMax
    double sigmaMaxGate;      ///< sigmaMax/2, Theorem 3
    double sigmaMaxIsotropic; ///< λmin(Q)/(2‖PBK‖); infinite if BK = 0
};

/// How a loop's state divides: the states of each agent in turn, or of the one plant, and then the
/// controller's.
struct StateLayout {
    Index plant = 0; ///< of one agent
    Index controller = 0;
    Index agents = 1;

    Index plants() const { return agents * plant; }
    Index size() const { return plants() + controller; }
};

/// A stable linear loop ẋ = Ax − BK·x(tₖ), with its Lyapunov function V = xᵀPx: A_clᵀP + P A_cl = −Q.
///
/// Under a dynamic controller x is the joint state (x, xc), BK is FH with F = [B·Dc; Bc] and H = [C 0], and
/// u = −K·x(tₖ) + Cc·xc. For agents x holds all their states, K is L ⊗ K, and P and Q weigh only the
/// disagreement. The poles, the spectra and the bounds are then those of the disagreement too.
struct Loop {
    Plant plant;
    Matrix K;
    Matrix Q;
    Matrix BK;
    Matrix closedLoop; ///< A_cl = A − BK
    Matrix P;
    Matrix PBK;
    Poles openPoles;   ///< rightmost first
    Poles closedPoles; ///< rightmost first
    Vector spectrumP;  ///< ascending
    Vector spectrumQ;  ///< ascending
    double normClosedLoop;
    double normBK;
    double normPBK;
    Bounds bounds;

    ControllerSettings controller{};
    std::shared_ptr<const formula::Tape> law{}; ///< x(tₖ) ↦ u, if the controller is a law; K linearises it
    StateSpace compensator{};                   ///< the realisation of a dynamic controller
    CostWeights cost{};                         ///< of the size of x and u
    NodeSignals nodes{};                        ///< empty for one node
    Matrix graph{};                             ///< of agents
    /// One agent's plant and gain, or the plant without its dynamic controller. Otherwise they are empty.
    Plant unit{};
    Matrix unitGain{};
    /// The same loop with BK = B·K and P > 0, where this one is not so: on the disagreement, or with F for B.
    std::shared_ptr<const Loop> reduced{};

    const Plant& ownPlant() const { return reduced ? unit : plant; }
    const Loop& minimal() const { return reduced ? *reduced : *this; }
    bool hasAgents() const { return graph.size() > 0; }
    bool hasSeveralNodes() const { return nodes.size() > 1; }
    StateLayout layout() const {
        return {ownPlant().states(), compensator.states(), hasAgents() ? graph.rows() : 1};
    }
    /// The number of signals that the nodes share out: the outputs under a dynamic controller, else the
    /// states.
    Index signalCount() const { return controller.isDynamic() ? plant.outputs() : states(); }
    const Matrix& costOfState() const { return cost.Q.size() > 0 ? cost.Q : Q; }

    Index states() const { return plant.states(); }
    Index inputs() const { return plant.inputs(); }

    /// ∫₀^Γ dξ/((1 + ξ)(‖A_cl‖ + ‖BK‖ξ)): the least time in which ‖e‖/‖x‖ can grow from 0 to Γ.
    double timeToErrorRatio(double ratio) const;
};

/// Sizes must agree and Q must be symmetric positive definite.
/// Throws InputError with a diagnosis if A − BK is not Hurwitz, or if P cannot be held in a double.
Loop makeLoop(const Plant& plant, const Matrix& k, const Matrix& q);

} // namespace halfspace
