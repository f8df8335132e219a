#pragma once

#include "core/sim/general/series_flow.h"

namespace halfspace {

/// The sampling error of a node's signals, as the state has it.
inline double errorOf(const LoopState& state, Index signal) {
    return state.error.size() > 0 ? state.error[signal] : state.atSensor()[signal] - state.held[signal];
}

/// The share sᵀ·state·s/N of the decay that each of N nodes may use up. It is found once for all of them.
class SharedAllowance {
public:
    explicit SharedAllowance(const LoopModel& model);

    /// Must follow every change of the state.
    void forget() { hasValue_ = hasSeries_ = false; }
    double value(const LoopState& state);
    const series::Scalar& series(const LoopState& state, const Stretch& stretch);

private:
    Matrix weight_;
    series::QuadraticForm form_;
    Vector gradient_;
    series::Scalar terms_{};
    bool hasValue_ = false;
    bool hasSeries_ = false;
};

/// What one node's rule looks at: a vector Y that is linear in s and e, and ends with the error that the
/// deadband bounds. The trigger's q is YᵀΩY, and for several nodes with a half-space also their shared
/// allowance.
class WatchedSignals {
public:
    /// The allowance may be null for one node.
    WatchedSignals(const LoopModel& model, size_t node, SharedAllowance* shared);

    void load(const LoopState& state);
    /// After load(), q and the node's error.
    double form(const LoopState& state);
    const Vector& error() const { return error_; }
    /// Whether all of Y is zero.
    bool isAtRest() const { return signal_.isZero(0) && error_.isZero(0); }

    /// After load(), the series of Y over a step, and then those of q and of the error.
    void expand(const Stretch& stretch);
    void expandForm(const LoopState& state, const Stretch& stretch, series::Scalar& terms);
    const double* errorTerms() const { return errorTerms_; }

    /// After expand(), whether the triangle inequality shows that up to the fraction `last`, either q stays
    /// positive or the error stays within the radius. It is far quicker than a search, which most of many
    /// nodes do not need.
    bool isSurelySilent(const Stretch& stretch, double last, double radius);

    /// Where the step is a straight line, as for integrators, q and ‖e‖² are quadratics. This is the first
    /// fraction at which q ≤ 0 and the error has reached the radius; never if the error stays zero.
    double dueOnLine(const LoopState& state, const Stretch& stretch, double radius);

private:
    /// One entry of Y, as weights of the entries of s or of e.
    using Row = std::vector<std::pair<Index, double>>;

    void describe(const LoopModel& model, size_t node);
    double plainForm();

    const Trigger& trigger_;
    SharedAllowance* shared_ = nullptr;
    std::vector<Row> ofState_;
    std::vector<Row> ofError_;
    bool isPlain_;  ///< Y = (s, e), where both have the same series, and q takes a shorter way
    Matrix weight_; ///< Ω
    std::optional<series::QuadraticForm> form_;

    Vector signal_;
    Vector error_;
    Vector gradient_;       ///< half that of q
    Eigen::Matrix2Xd line_; ///< the value and the slope of each entry of Y
    std::optional<series::Block> terms_;
    int dirtyOrder_ = 0; ///< all terms beyond it are zero
    const double* errorTerms_ = nullptr;
};

} // namespace halfspace
