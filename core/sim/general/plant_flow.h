#pragma once

#include "core/model/dynamics.h"
#include "core/sim/continuous/stiff_ladder.h"
#include "core/sim/continuous/taylor_strides.h"
#include "core/sim/general/exogenous_signals.h"
#include "core/sim/general/input_clipping.h"
#include "core/sim/general/open_loop.h"
#include "core/sim/general/running_cost.h"
#include "core/sim/general/series_flow.h"
#include "core/sim/general/smooth_flow.h"

#include <map>
#include <memory>

namespace halfspace {

/// The flow of an OpenLoop, where formulas may take the place of the plant's Ax + Bu.
class PlantFlow final : public SeriesFlow {
public:
    /// Both must outlive it.
    PlantFlow(const LoopModel& model, const ExogenousSignals& exogenous);

    void restart() override;
    void jump() override;
    bool isLinear(const LoopState& state, bool nearZero) const override;
    double forcing(const LoopState& state, double time) const override;
    double work() const override;
    double speed() const override { return velocity_.norm(); }
    const Stretch& expand(const LoopState& state, double time, const Wish& wish) override;
    void shorten(double share) override;
    void evaluate(double s, LoopState& state) const override;
    double costUpTo(double s) override;

private:
    /// The loop while the same inputs are clipped. The rest is made when it is first needed.
    struct Mode {
        Matrix generator;
        std::vector<TaylorStride> strides{};
        std::optional<StiffLadder> ladder{};
    };

    const OpenLoop& open() const { return usesFormulas_ ? *besideFormulas_ : linear_; }
    bool hasFeedback() const { return linear_.feedback.size() > 0; }
    bool hasNonlinearPlant() const { return formulas_ && !formulas_->linearisation().isExact; }
    /// ẋ of the true linear plant at the steady state, which is that of the model.
    Vector steadyResidual(const LoopState& state) const;

    void load(const LoopState& state, double time);
    void findDemands(const LoopState& state);
    void findOutsideDrive(const LoopState& state);
    void chooseMode();
    /// Sets up z and ż, and says whether they are finite.
    bool start(const LoopState& state, double time);
    double expandLinear(const Wish& wish);
    double expandStraight(double length);
    void expandDemands(int first, int last);
    void expandCost();

    // In plant_formulas.cpp.
    void addFormulas(const LoopState& state);
    double expandFormulas(const Wish& wish);
    void walkTape(double length);
    double tryFormulas(double length);

    const LoopModel& model_;
    const ExogenousSignals& exogenous_;
    Index states_;
    Index inputs_;
    std::unique_ptr<TrueDynamics> formulas_;
    Plant plant_; ///< the true one, or its linearisation
    double rate_; ///< of the fastest closed-loop pole
    double decay_;
    int leastDegree_;
    OpenLoop linear_;
    std::optional<OpenLoop> besideFormulas_;
    std::map<std::pair<bool, std::vector<bool>>, Mode> modes_; ///< by usesFormulas_ and the free inputs
    std::optional<SmoothFlow> smooth_;
    InputClipping clipping_;
    RunningCost cost_;

    // Since the last jump.
    bool driveIsKnown_ = false;
    bool usesFormulas_ = false;
    Mode* mode_ = nullptr;
    Vector sample_;
    Vector demand_;
    Vector offset_;  ///< v₀
    Vector input_;   ///< v at the start of the step
    Vector outside_; ///< c
    Vector drive_;   ///< c and the constant part of Gv
    double age_ = 0;
    double formulaStride_ = 0; ///< the length that the highest degree is expected to reach

    // The present step.
    Vector z_;
    Vector error_; ///< e, with the noise
    Vector velocity_;
    int degree_ = 0;
    series::Block terms_;
    bool costIsKnown_ = false;
};

} // namespace halfspace
