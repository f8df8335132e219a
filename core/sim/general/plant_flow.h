#pragma once

#include "core/model/dynamics.h"
#include "core/sim/continuous/stiff_ladder.h"
#include "core/sim/continuous/taylor_strides.h"
#include "core/sim/general/exogenous_signals.h"
#include "core/sim/general/scaling.h"
#include "core/sim/general/series.h"
#include "core/sim/general/smooth_flow.h"

#include <memory>

namespace halfspace {

/// The plant, its observer and the oscillators of the sines between two jumps: ż = Mz + c with z = (x, x̂,
/// sines), where formulas may take the place of Ax + Bu. Over a step, z and xᵀQx are series that are exact to
/// rounding.
class PlantFlow {
public:
    /// How long a step should be.
    struct Wish {
        double most;     ///< nothing beyond this is needed
        double expected; ///< when the rule is likely to fire
        double least;    ///< a corner or a singularity is passed by this much
    };

    PlantFlow(const LoopModel& model, const ExogenousSignals& exogenous);

    /// Forgets the run before.
    void restart();
    /// Must follow every change of the inputs, the exogenous signals or the state's exponent.
    void jump();

    /// Whether the state may be scaled up from tiny values, and down from huge ones.
    bool isLinearNearZero() const { return !formulas_ || formulas_->linearisation().plant.has_value(); }
    bool isLinear() const { return !formulas_ || formulas_->linearisation().isExact; }
    double work() const { return isLinear() ? 0.0 : formulas_->work(); }
    /// The true size of what drives the state from outside.
    double forcing(const LoopState& state, double time) const;

    /// Sets up z and ż at the state, and says whether they are finite.
    bool start(const LoopState& state, double time);
    const Vector& startingPoint() const { return z_; }
    const Vector& velocity() const { return velocity_; }

    /// Expands the step from that start and returns its length; 0 if the formulas cannot go on.
    double expand(const Wish& wish);
    /// Why they cannot; empty if the state has overflowed.
    const std::string& fault() const { return fault_; }

    int degree() const { return degree_; }
    const series::Block& terms() const { return terms_; }
    /// ∫ xᵀQx ds up to a fraction of the step.
    double costUpTo(double s);

private:
    void findDrive(const LoopState& state);
    double expandLinear(const Wish& wish);
    double expandFormulas(const Wish& wish);
    void walkTape(double length);
    double tryFormulas(double length);
    double expandStraight(double length);
    void expandCost();
    void shorten(double share);

    const Loop& loop_;
    const Controller& controller_;
    const ExogenousSignals& exogenous_;
    Index states_;
    Matrix observerGain_;
    std::unique_ptr<TrueDynamics> formulas_;
    Plant linear_; ///< the true plant, or its linearisation
    double rate_;  ///< of the fastest closed-loop pole
    double decay_;
    int leastDegree_;
    Matrix generator_;                  ///< M
    Matrix besideFormulas_;             ///< M without A
    std::vector<TaylorStride> strides_; ///< made when they are first needed
    std::optional<StiffLadder> ladder_; ///< likewise
    std::optional<SmoothFlow> smooth_;
    series::QuadraticForm costForm_;

    // Since the last jump.
    bool driveIsKnown_ = false;
    bool usesFormulas_ = false;
    Vector input_;
    Vector believedInput_;
    Vector drive_; ///< c
    double age_ = 0;
    double formulaStride_ = 0; ///< the length that the highest degree is expected to reach

    // The present step.
    Vector z_;
    Vector velocity_;
    Vector costGradient_;
    int degree_ = 0;
    series::Block terms_;
    bool costIsKnown_ = false;
    series::Scalar cost_{};
    std::string fault_;
};

} // namespace halfspace
