#include "ui/figures/nodes/node_margins.h"

#include "core/linalg/linear_algebra.h"
#include "core/trigger/condition.h"

#include <cmath>

namespace halfspace {

namespace {

/// ‖plane·(a, b)ᵀ‖², for orthogonal columns or b = 0.
auto squaredSizeIn(const Matrix& plane) {
    return [first = plane.col(0).squaredNorm(), second = plane.col(1).squaredNorm()](QPointF point) {
        return first * point.x() * point.x() + second * point.y() * point.y();
    };
}

} // namespace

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

PlanarMargin NodeMargins::ownMargin(size_t node, const Matrix& plane) {
    const double sinceSent = time_ - state_.sentAt[static_cast<Index>(node)];
    const double eta = state_.memories[static_cast<Index>(node)];
    if (trigger_.period)
        return [left = 1 - sinceSent / *trigger_.period](QPointF /*point*/) { return left; };
    if (!trigger_.when.empty()) {
        if (!conditions_[node])
            conditions_[node] =
                std::make_unique<Condition>(loop_, trigger_, model_.scenario.run.observer.L, "rule", node);
        return [=, this, errors = state_.error](QPointF point) mutable {
            for (Index i = 0; i < plane.rows(); ++i)
                errors[loop_.nodes[node][static_cast<size_t>(i)]] =
                    point.x() * plane(i, 0) + point.y() * plane(i, 1);
            return conditions_[node]->margin(state_.atSensor(), errors, time_, sinceSent, state_.exponent,
                                             eta, state_.anchor);
        };
    }
    // It is evaluated thousands of times in each frame, so only plain numbers are left in it.
    const Vector along = direction(node);
    const double allowed = hasHalfSpace_ ? allowance_ : trigger_.state(0, 0) * along.squaredNorm();
    const QPointF harm =
        hasHalfSpace_ ? 2 * QPointF(along.dot(plane.col(0)), along.dot(plane.col(1))) : QPointF();
    return [=, this, size = squaredSizeIn(plane)](QPointF point) {
        return trigger_.gain * (allowed - QPointF::dotProduct(harm, point) + trigger_.error * size(point)) +
               eta;
    };
}

PlanarMargin NodeMargins::marginOver(size_t node, const Matrix& plane) {
    const PlanarMargin own = ownMargin(node, plane);
    const double atZero = std::abs(own({}));
    const double unit = std::isnormal(atZero) && !trigger_.period ? atZero : 1;
    const double deadband = timesPowerOfTwo(trigger_.deadband, -state_.exponent);
    return [=, size = squaredSizeIn(plane)](QPointF point) {
        const double share = own(point) / unit;
        return deadband == 0 ? share : std::fmax(share, 1 - std::sqrt(size(point)) / deadband);
    };
}

double NodeMargins::margin(size_t node) {
    const Vector own = error(node);
    return own.isZero(0) && !trigger_.period ? 1 : marginOver(node, own.replicate(1, 2))({1, 0});
}

} // namespace halfspace
