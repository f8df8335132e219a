#pragma once

#include "core/model/loop.h"
#include "core/sim/continuous/stiff_ladder.h"
#include "core/sim/continuous/taylor_strides.h"
#include "core/sim/engine/held_form.h"
#include "core/sim/engine/packed_matrix.h"
#include "core/sim/loop_state.h"

#include <array>
#include <optional>

namespace halfspace {

/// The exact flow between events, one step at a time. Over a step, x, η, the margin and xᵀQx are polynomials
/// in the fraction s ∈ [0, 1] of its length, exact to rounding. Once the ladder's rungs are built, a step
/// allocates nothing.
class Flow {
public:
    Flow(const Loop& loop, const Trigger& trigger);

    /// Begins a run, or a part of one that expects events after about `interval` seconds.
    void expect(double interval) { interval_ = interval; }

    /// Takes up a state that has just been transmitted, and sets its η as the trigger prescribes.
    void startInterval(LoopState& state);

    /// Takes up any state whose input may just have jumped.
    void resume();

    /// Takes up the same state at another exponent.
    void rescale() { heldTermsAreKnown_ = false; }

    /// Expands the next step from the state and returns its length in seconds.
    double expand(const LoopState& state);

    /// The first fraction of the step at which the rule fires.
    std::optional<double> firstCrossing() const;

    /// Writes x and η at a fraction of the step.
    void evaluate(double s, LoopState& state) const;

    /// ∫ xᵀQx dt up to a fraction of the step.
    double costUpTo(double s) const;

private:
    static constexpr int ladderDegree = 2 * StiffLadder::degree; // holds a product of two fits in full
    using HalfSeries = Eigen::Matrix<double, ladderDegree / 2, Eigen::Dynamic>;

    void findTerms(const LoopState& state);
    const TaylorStride& chooseStride() const;
    bool expandByLadder(const LoopState& state);
    template <class Quad, int Degree>
    void multiplyOut(const LoopState& state);
    template <int Degree>
    void addMemory(double memory);

    /// A state's coefficients from s¹ on. Zeros come before them, for products that reach back.
    double* seriesOf(Index state) { return &series_(4, state); }
    const double* seriesOf(Index state) const { return &series_(4, state); }

    Index states_;
    Matrix q_;
    bool costIsDiagonal_;
    Trigger trigger_;
    HeldForm form_;
    std::vector<TaylorStride> strides_;
    StiffLadder ladder_;
    PackedMatrices fromState_; ///< x ↦ its share of terms_
    PackedMatrices fromHeld_;  ///< x(t_k) ↦ the other share
    PackedMatrices fromSent_;  ///< x ↦ both, while x = x(t_k)

    // Since the input last jumped.
    Eigen::Matrix4Xd heldTerms_;
    double heldConstant_ = 0;
    bool heldTermsAreKnown_ = false;
    bool errorIsZero_ = false;
    double age_ = 0;
    double interval_ = 0;

    // The present step.
    int degree_ = 0;
    double length_ = 0;
    Vector velocity_;
    Vector start_;
    Eigen::Matrix4Xd terms_;
    Eigen::Matrix<double, 4 + ladderDegree, Eigen::Dynamic> series_;
    HalfSeries byMargin_; ///< the first half of the series of form_.xx·x
    HalfSeries byCost_;   ///< and of Qx
    std::array<double, ladderDegree + 1> margin_{};
    std::array<double, ladderDegree + 1> memory_{};
    std::array<double, ladderDegree + 1> cost_{};
};

} // namespace halfspace
