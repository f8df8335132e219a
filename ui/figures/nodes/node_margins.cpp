#include "ui/figures/nodes/node_margins.h"

#include "core/linalg/linear_algebra.h"
#include "core/trigger/condition.h"

#include <cmath>

namespace halfspace {

NodeMargins::NodeMargins(const Model& model, size_t rule)
    : model_(model), loop_(*model.loop), trigger_(model.rules[rule].trigger),
      hasHalfSpace_(hasHalfSpace(model.rules[rule])), conditions_(loop_.nodes.size()) {
    const bool sendsOutputs = loop_.controller.isDynamic();
    const Index own = loop_.ownPlant().states();
    if (hasHalfSpace_ && sendsOutputs)
        toDirections_ = -(trigger_.cross * pseudoInverse(loop_.plant.C)).transpose();
    else if (hasHalfSpace_)
        toDirections_ = -trigger_.cross.transpose();
    else if (loop_.hasAgents())
        toDirections_ = kronecker(laplacianOf(loop_.graph), Matrix::Identity(own, own));
    else
        toDirections_ = sendsOutputs ? loop_.plant.C : Matrix(Matrix::Identity(own, own));
}

NodeMargins::~NodeMargins() = default;

void NodeMargins::moveTo(const LoopState& state, double time) {
    state_ = state;
    time_ = time;
    const Vector& seen = state.atSensor();
    directions_ = toDirections_ * seen;
    if (hasHalfSpace_)
        allowance_ = seen.dot(trigger_.state * seen) / static_cast<double>(loop_.nodes.size());
}

double NodeMargins::ownMargin(size_t node, const Vector& error) {
    const double sinceSent = time_ - state_.sentAt[static_cast<Index>(node)];
    const double eta = state_.memories[static_cast<Index>(node)];
    if (trigger_.period)
        return 1 - sinceSent / *trigger_.period;
    if (!trigger_.when.empty()) {
        if (!conditions_[node])
            conditions_[node] =
                std::make_unique<Condition>(loop_, trigger_, model_.scenario.run.observer.L, "rule", node);
        Vector errors = state_.error;
        errors(loop_.nodes[node]) = error;
        return conditions_[node]->margin(state_.atSensor(), errors, time_, sinceSent, state_.exponent, eta,
                                         state_.anchor);
    }
    const Vector along = direction(node);
    const double form =
        hasHalfSpace_ ? allowance_ - 2 * along.dot(error) : trigger_.state(0, 0) * along.squaredNorm();
    return trigger_.gain * (form + trigger_.error * error.squaredNorm()) + eta;
}

std::function<double(const Vector&)> NodeMargins::marginOf(size_t node) {
    const double atZero = std::abs(ownMargin(node, Vector::Zero(std::ssize(loop_.nodes[node]))));
    const double unit = std::isnormal(atZero) && !trigger_.period ? atZero : 1;
    return [this, node, unit](const Vector& error) {
        const double own = ownMargin(node, error) / unit;
        if (trigger_.deadband == 0)
            return own;
        return std::fmax(own, 1 - timesPowerOfTwo(error.norm(), state_.exponent) / trigger_.deadband);
    };
}

double NodeMargins::margin(size_t node) {
    const Vector own = error(node);
    return own.isZero(0) && !trigger_.period ? 1 : marginOf(node)(own);
}

} // namespace halfspace
