#pragma once

#include "ui/figures/live/send_set.h"
#include "ui/results/model.h"

#include <memory>

namespace halfspace {

/// How far each of several nodes is from firing under one rule. Vectors are in the state's scaled units. The
/// model must outlive it.
class NodeMargins {
public:
    NodeMargins(const Model& model, size_t rule);
    ~NodeMargins();

    void moveTo(const LoopState& state, double time);
    const LoopState& state() const { return state_; }

    /// eᵢ
    Vector error(size_t node) const { return state_.error(loop_.nodes[node]); }
    /// vᵢ under a rule with a half-space. Otherwise zᵢ: the node's own signals, or Σⱼ aᵢⱼ(xᵢ − xⱼ).
    Vector direction(size_t node) const { return directions_(loop_.nodes[node]); }

    /// For the node's error plane·(a, b)ᵀ at the point (a, b), where the two columns are orthogonal. It is a
    /// share of the margin with no error, and positive while the rule is silent. It takes in the deadband and
    /// the period, but no other timer. It holds until the next moveTo().
    PlanarMargin marginOver(size_t node, const Matrix& plane);
    /// For its present error. A node whose error is zero has nothing to send, except by a clock.
    double margin(size_t node);

private:
    PlanarMargin ownMargin(size_t node, const Matrix& plane);

    const Model& model_;
    const Loop& loop_;
    const Trigger& trigger_;
    bool hasHalfSpace_;
    Matrix toDirections_;
    std::vector<std::unique_ptr<Condition>> conditions_; ///< each is made on first need
    LoopState state_;
    double time_ = 0;
    Vector directions_;
    double allowance_ = 0; ///< σxᵀWx/N
};

} // namespace halfspace
