#pragma once

#include "core/sim/general/exogenous_signals.h"
#include "core/sim/general/input_clipping.h"
#include "core/sim/general/running_cost.h"
#include "core/sim/general/series_flow.h"

namespace halfspace {

/// The flow of linear agents, agent by agent and link by link, so that a step costs no more than the graph
/// has links. With c the anchor's state and q = x − ε − δ what has been broadcast,
///
///     uᵢ = −K Σⱼ aᵢⱼ(qᵢ − qⱼ),   pᵢ = Buᵢ + wᵢ,   ẋᵢ = Axᵢ + pᵢ − p_anchor,   ċ = Ac + p_anchor.
///
/// Under a zero-order hold, u is constant and ε̇ᵢ = ẋᵢ + ċ. Under a model hold, q and δ follow A, and ε̇ᵢ = Aεᵢ
/// + pᵢ.
class AgentFlow final : public SeriesFlow {
public:
    /// Both must outlive it.
    AgentFlow(const LoopModel& model, const ExogenousSignals& exogenous);

    void restart() override { jump(); }
    void jump() override { inputIsKnown_ = false; }
    bool isLinear(const LoopState& /*state*/, bool /*nearZero*/) const override { return true; }
    double forcing(const LoopState& state, double time) const override;
    double work() const override { return 1 + static_cast<double>(model_.states()) / 16; }
    double speed() const override { return 0; }
    const Stretch& expand(const LoopState& state, double time, const Wish& wish) override;
    void shorten(double share) override;
    void evaluate(double s, LoopState& state) const override;
    double costUpTo(double s) override;

private:
    struct Link {
        Index hearer;
        Index heard;
        double weight;
    };
    /// A vector with a column for each agent: its value at the start, its newest term, and its series.
    struct Expanded {
        Vector start;
        Matrix newest;
        series::Block terms;

        Expanded(Index size, Index agents) : newest(size, agents), terms(size * agents) {}
        void begin(const Vector& value);
        /// Keeps the newest term, and says whether it is zero.
        bool keep(int order);
    };

    bool isModelled() const { return model_.hold == Hold::Model; }
    void begin(const LoopState& state);
    /// demands_ = −K Σⱼ aᵢⱼ(qᵢ − qⱼ).
    void findDemands();
    /// The term of p.
    void findPush(const LoopState& state, int order);
    /// Goes from the terms of one order to the next, and says whether all are zero.
    bool advance(const LoopState& state, int order);

    const LoopModel& model_;
    const ExogenousSignals& exogenous_;
    const Plant& agent_;
    Index size_;
    Index agents_;
    Index anchorAgent_;
    std::vector<Link> links_;
    std::vector<std::pair<int, double>> strides_; ///< degrees, with the lengths that they reach
    InputClipping clipping_;
    RunningCost cost_;

    bool inputIsKnown_ = false;
    Vector input_; ///< u at the start of the step

    // The present step.
    Expanded x_, error_, lag_, anchor_;
    Matrix broadcast_, apart_, demands_, push_, next_;
    Vector centredStart_;
    series::Block centred_; ///< x less the agents' mean
    int dirtyOrder_ = 0;    ///< all terms beyond it are zero
};

} // namespace halfspace
