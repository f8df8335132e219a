#include "core/sim/continuous/flow.h"

#include "core/sim/engine/polynomial.h"

#include <algorithm>

namespace halfspace {
namespace {

// The lanes of terms_: ẋ, half the gradient of q, Qx, and the vector whose product with x gives q.
enum Term { OfVelocity, OfSlope, OfCost, OfMargin };

void multiply(const PackedMatrices& matrices, const Vector& vector, Eigen::Matrix4Xd& product) {
    onWidestRegisters(
        [&]<class Quad>() { multiplyPacked<Quad>(vector.size(), matrices, vector, product.data(), 4); });
}

} // namespace

Flow::Flow(const Loop& loop, const Trigger& trigger)
    : states_(loop.states()), q_(loop.Q), costIsDiagonal_(q_.isDiagonal(0)), trigger_(trigger),
      form_(HeldForm::ofTrigger(trigger)), strides_(taylorStrides(loop.plant.A, loop, trigger.decay)),
      ladder_(loop.plant.A, loop.openPoles, strides_.back().length, trigger.decay),
      fromState_(pack(loop.plant.A, form_.xx, q_, form_.xx)),
      fromHeld_(pack(-loop.BK, form_.xh, 0 * q_, 2 * form_.xh)),
      fromSent_(pack(loop.closedLoop, trigger.state + trigger.cross.transpose(), q_, trigger.state)),
      heldTerms_(4, states_), velocity_(states_), start_(states_), terms_(4, states_),
      series_(Matrix::Zero(4 + ladderDegree, states_)), byMargin_(ladderDegree / 2, states_),
      byCost_(ladderDegree / 2, states_) {}

void Flow::startInterval(LoopState& state) {
    resume();
    errorIsZero_ = true;
    if (trigger_.memory == Trigger::Memory::Restarting) {
        multiply(fromSent_, state.x, terms_);
        state.memory = 0;
        for (Index i = 0; i < states_; ++i)
            state.memory += state.x[i] * terms_(OfMargin, i);
        state.memory *= -trigger_.gain;
    }
}

void Flow::resume() {
    rescale();
    errorIsZero_ = false;
    age_ = 0;
    ladder_.restart();
}

void Flow::findTerms(const LoopState& state) {
    // With e = 0 the large terms in x(t_k) cancel exactly. Most intervals take one step and never need them.
    if (errorIsZero_)
        return multiply(fromSent_, state.x, terms_);
    if (!heldTermsAreKnown_) {
        multiply(fromHeld_, state.held, heldTerms_);
        heldConstant_ = trigger_.error == 0 ? 0.0 : trigger_.error * state.held.squaredNorm();
        heldTermsAreKnown_ = true;
    }
    multiply(fromState_, state.x, terms_);
    terms_ += heldTerms_;
}

double Flow::expand(const LoopState& state) {
    findTerms(state);
    for (Index i = 0; i < states_; ++i) {
        start_[i] = state.x[i];
        velocity_[i] = terms_(OfVelocity, i);
    }
    const TaylorStride* stride = expandByLadder(state) ? nullptr : &chooseStride();
    if (stride != nullptr) {
        degree_ = stride->degree;
        length_ = stride->length;
    }
    polynomial::withDegree(degree_, [&]<class Quad, int Degree>() {
        if constexpr (Degree != ladderDegree)
            stride->template expand<Quad>(states_, velocity_, seriesOf(0), series_.rows(), Degree);
        multiplyOut<Quad, Degree>(state);
    });
    age_ += length_;
    errorIsZero_ = false;
    return length_;
}

const TaylorStride& Flow::chooseStride() const {
    const double wanted = std::max(1.2 * interval_ - age_, age_);
    size_t index = 0;
    while (index + 1 < strides_.size() && strides_[index].length < wanted)
        ++index;
    return strides_[index];
}

bool Flow::expandByLadder(const LoopState& state) {
    length_ = ladder_.fitLongest(age_, 8 * std::max(age_, interval_ / 4), state.x, velocity_);
    if (length_ == 0)
        return false;
    constexpr int fitted = StiffLadder::degree;
    degree_ = ladderDegree;
    series_.middleRows(4, fitted) = ladder_.coefficients().transpose();
    series_.bottomRows(ladderDegree - fitted).setZero();
    return true;
}

template <class Quad, int Degree>
void Flow::multiplyOut(const LoopState& state) {
    for (Index first = 0; 2 * first < Degree; first += 4) {
        const auto into = [first](HalfSeries& product) {
            return [&product, first](Index i, const Quad& terms) { terms.store(&product(first, i)); };
        };
        multiplyFour<Quad>(form_.xx.rows(), form_.xx, seriesOf(0) + first, series_.rows(), into(byMargin_));
        if (costIsDiagonal_) {
            for (Index i = 0; i < states_; ++i)
                into(byCost_)(i, Quad::load(seriesOf(i) + first) * q_(i, i));
        } else {
            multiplyFour<Quad>(q_.rows(), q_, seriesOf(0) + first, series_.rows(), into(byCost_));
        }
    }
    polynomial::Coefficients<Degree> q{};
    polynomial::Coefficients<Degree> cost{};
    const auto addTo = [](polynomial::Coefficients<Degree>& sums) {
        return
            [&sums](Index j, const Quad& terms) { (Quad::load(&sums[j + 1]) + terms).store(&sums[j + 1]); };
    };
    for (Index i = 0; i < states_; ++i) {
        const auto terms = terms_.col(i);
        q[0] += start_[i] * terms[OfMargin];
        cost[0] += start_[i] * terms[OfCost];
        polynomial::addHalfProduct<Quad, Degree>(seriesOf(i), terms[OfSlope], &byMargin_(0, i), addTo(q));
        polynomial::addHalfProduct<Quad, Degree>(seriesOf(i), terms[OfCost], &byCost_(0, i), addTo(cost));
    }
    margin_[0] = q[0];
    cost_[0] = cost[0];
    for (int j = 1; j <= Degree; j += 4) {
        (Quad::load(&q[j]) * 2).store(&margin_[j]);
        (Quad::load(&cost[j]) * 2 * Quad::load(&polynomial::reciprocals<Degree>[j])).store(&cost_[j]);
    }
    if (!errorIsZero_)
        margin_[0] += heldConstant_;
    if (trigger_.memory != Trigger::Memory::None)
        addMemory<Degree>(state.memory);
}

/// η̇ = −decay·η + q, term by term.
template <int Degree>
void Flow::addMemory(double memory) {
    const double feed = trigger_.memory == Trigger::Memory::Integrating ? length_ : 0.0;
    const double leak = trigger_.decay * length_;

    for (int j = 0; j <= Degree; ++j) {
        const double term = margin_[j];
        const double reciprocal = polynomial::reciprocals<Degree>[j];
        memory_[j] = memory;
        margin_[j] = trigger_.gain * term + memory;
        memory = feed * reciprocal * term - leak * reciprocal * memory;
    }
}

std::optional<double> Flow::firstCrossing() const {
    return polynomial::withDegree(degree_, [&]<class Quad, int Degree>() {
        return polynomial::firstRoot<Quad, Degree>(margin_.data());
    });
}

void Flow::evaluate(double s, LoopState& state) const {
    polynomial::withDegree(degree_, [&]<class Quad, int Degree>() {
        for (Index i = 0; i < states_; ++i)
            state.x[i] = start_[i] + s * polynomial::sumOfPowers<Quad, Degree>(seriesOf(i), s);
        if (trigger_.memory != Trigger::Memory::None)
            state.memory = polynomial::evaluate<Quad, Degree>(memory_.data(), s);
    });
}

double Flow::costUpTo(double s) const {
    return length_ * s * polynomial::withDegree(degree_, [&]<class Quad, int Degree>() {
               return polynomial::evaluate<Quad, Degree>(cost_.data(), s);
           });
}

} // namespace halfspace
