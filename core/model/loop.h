#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// The largest trigger parameters that Lyapunov's argument certifies.
struct Bounds {
    double sigmaMax;          ///< λmin(Q)/λmax(P), Theorem 1
    double sigmaMaxTight;     ///< the smallest eigenvalue of the pencil (Q, P); never below sigmaMax
    double sigmaMaxGate;      ///< sigmaMax/2, Theorem 3
    double sigmaMaxIsotropic; ///< λmin(Q)/(2‖PBK‖); infinite if BK = 0
};

/// A stabilised plant, u = −K x(t_k), with its Lyapunov function V = xᵀPx: A_clᵀP + P A_cl = −Q.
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

    Index states() const { return plant.states(); }
    Index inputs() const { return plant.inputs(); }

    /// ∫₀^Γ dξ/((1 + ξ)(‖A_cl‖ + ‖BK‖ξ)): the least time in which ‖e‖/‖x‖ can grow from 0 to Γ.
    double timeToErrorRatio(double ratio) const;
};

/// Sizes must agree and Q must be symmetric positive definite.
/// Throws InputError with a diagnosis if A − BK is not Hurwitz, or if P cannot be held in a double.
Loop makeLoop(const Plant& plant, const Matrix& k, const Matrix& q);

} // namespace halfspace
