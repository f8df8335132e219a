#include "core/sim/flow.h"

#include "core/sim/polynomial.h"

#include <algorithm>
#include <limits>

namespace halfspace {
namespace {

// The places of the four products that each pair of states has in stateTerms_ and heldTerms_.
enum StateTerm { OfPlant, OfMargin, OfCost, OfZeroError };
enum HeldTerm { OfInput, OfCross };

/// Adds the series of xᵀWx, from s¹ on, given those of x and y = Wx. W is symmetric, so yᵢ·xⱼ = yⱼ·xᵢ and
/// the first half of y is enough.
template <int Degree>
void addProduct(const Pair* x, const Pair& y0, const Pair* y, Pair* sums) {
    // x[j] and y[j] belong to sʲ⁺¹.
#if defined(__GNUC__)
#pragma GCC unroll 32
#endif
    for (int power = 1; power <= Degree; ++power) {
        Pair sum = y0 * x[power - 1];
#if defined(__GNUC__)
#pragma GCC unroll 16
#endif
        for (int i = 1; 2 * i < power; ++i)
            sum += y[i - 1] * x[power - i - 1];
        sum += sum;
        if (power % 2 == 0)
            sum += y[power / 2 - 1] * x[power / 2 - 1];
        sums[power] += sum;
    }
}

} // namespace

Flow::Flow(const Loop& loop, const Trigger& trigger)
    : a_(loop.plant.A), q_(loop.Q), trigger_(trigger), form_(HeldForm::ofTrigger(trigger)),
      pairs_((loop.states() + 1) / 2), strides_(taylorStrides(loop, trigger.decay)), tables_(strides_.size()),
      ladder_(loop, strides_.back().length, trigger.decay), fromState_({a_, form_.xx, q_, trigger.state}),
      fromHeld_({-loop.BK, form_.xh, 0 * a_, 0 * a_}), heldTerms_(4 * pairs_), velocity_(loop.states()),
      products_(loop.states(), ladderDegree), start_(pairs_), stateTerms_(4 * pairs_),
      series_(2 * pairs_ * ladderDegree) {}

template <class Visitor>
auto Flow::withDegree(Visitor visit) const {
    switch (degree_) {
    case 8:
        return visit(std::integral_constant<int, 8>());
    case 12:
        return visit(std::integral_constant<int, 12>());
    case 16:
        return visit(std::integral_constant<int, 16>());
    case 24:
        return visit(std::integral_constant<int, 24>());
    default:
        return visit(std::integral_constant<int, ladderDegree>());
    }
}

void Flow::startInterval(LoopState& state) {
    resume(state);
    errorIsZero_ = true;
    if (trigger_.memory == Trigger::Memory::Restarting) {
        fromState_.multiply(state.x.data(), stateTerms_.data());
        Pair q = Pair::Zero();
        for (Index p = 0; p < pairs_; ++p)
            q += pairOf(state.x, p) * stateTerms_[4 * p + OfZeroError];
        state.memory = -trigger_.gain * q.sum();
    }
}

void Flow::resume(const LoopState& state) {
    rescale(state);
    errorIsZero_ = false;
    age_ = 0;
    rungCeiling_ = std::numeric_limits<int>::max();
}

void Flow::rescale(const LoopState& state) {
    fromHeld_.multiply(state.held.data(), heldTerms_.data());
    heldConstant_ = trigger_.error == 0 ? 0.0 : trigger_.error * state.held.squaredNorm();
}

double Flow::expand(const LoopState& state) {
    fromState_.multiply(state.x.data(), stateTerms_.data());
    for (Index p = 0; p < pairs_; ++p) {
        start_[p] = pairOf(state.x, p);
        storePair(stateTerms_[4 * p + OfPlant] + heldTerms_[4 * p + OfInput], p, velocity_);
    }
    if (!expandByLadder(state))
        expandByTaylor();
    withDegree([&](auto degree) { multiplyOut<degree>(state); });
    age_ += length_;
    errorIsZero_ = false;
    return length_;
}

void Flow::expandByTaylor() {
    const double wanted = std::max(1.2 * interval_ - age_, age_);
    size_t index = 0;
    while (index + 1 < strides_.size() && strides_[index].length < wanted)
        ++index;
    degree_ = strides_[index].degree;
    length_ = strides_[index].length;
    if (!tables_[index]) {
        std::vector<Matrix> parts = taylorMatrices(a_, strides_[index]);
        for (const Matrix* weight : {&form_.xx, &q_}) {
            for (int j = 0; j < degree_ / 2; ++j)
                parts.emplace_back(Matrix(*weight * parts[j]));
        }
        tables_[index].emplace(parts);
    }
    tables_[index]->multiply(velocity_.data(), series_.data());
}

bool Flow::expandByLadder(const LoopState& state) {
    const int highest = ladder_.highestRung(age_, 8 * std::max(age_, interval_ / 4));
    if (highest < 0)
        return false;
    int rung = std::min(highest, rungCeiling_);
    while (rung >= 0 && !ladder_.fit(rung, state.x, velocity_))
        --rung;
    rungCeiling_ = rung == highest ? std::numeric_limits<int>::max() : rung + 1;
    if (rung < 0)
        return false;

    constexpr int fitted = StiffLadder::degree;
    degree_ = ladderDegree;
    length_ = ladder_.length(rung);
    products_.leftCols(fitted).noalias() = form_.xx * ladder_.coefficients();
    products_.rightCols(fitted).noalias() = q_ * ladder_.coefficients();
    for (Index p = 0; p < pairs_; ++p) {
        Pair* series = &series_[2 * p * ladderDegree];
        for (int j = 0; j < ladderDegree; ++j) {
            series[j] = j < fitted ? pairOf(ladder_.coefficients().col(j), p) : Pair::Zero();
            series[ladderDegree + j] = pairOf(products_.col(j), p);
        }
    }
    return true;
}

template <int Degree>
void Flow::multiplyOut(const LoopState& state) {
    std::array<Pair, Degree + 1> q;
    std::array<Pair, Degree + 1> cost;
    q.fill(Pair::Zero());
    cost.fill(Pair::Zero());
    for (Index p = 0; p < pairs_; ++p) {
        const Pair* x = &series_[2 * p * Degree];
        const Pair* terms = &stateTerms_[4 * p];
        const Pair& cross = heldTerms_[4 * p + OfCross];
        // With e = 0 the large terms in x(t_k) cancel exactly, so they are left out.
        q[0] += start_[p] * (errorIsZero_ ? terms[OfZeroError] : Pair(terms[OfMargin] + 2 * cross));
        cost[0] += start_[p] * terms[OfCost];
        addProduct<Degree>(x, terms[OfMargin] + cross, x + Degree, q.data());
        addProduct<Degree>(x, terms[OfCost], x + Degree + Degree / 2, cost.data());
    }
    for (int j = 0; j <= Degree; ++j) {
        margin_[j] = q[j].sum();
        cost_[j] = cost[j].sum() * polynomial::reciprocals<Degree>[j];
    }
    if (!errorIsZero_)
        margin_[0] += heldConstant_;
    if (trigger_.memory == Trigger::Memory::None)
        return;

    // η̇ = −decay·η + q, term by term.
    const double feed = trigger_.memory == Trigger::Memory::Integrating ? length_ : 0.0;
    const double leak = trigger_.decay * length_;
    double memory = state.memory;
    for (int j = 0; j <= Degree; ++j) {
        const double term = margin_[j];
        const double reciprocal = polynomial::reciprocals<Degree>[j];
        memory_[j] = memory;
        margin_[j] = trigger_.gain * term + memory;
        memory = feed * reciprocal * term - leak * reciprocal * memory;
    }
}

std::optional<double> Flow::firstCrossing() const {
    return withDegree([&](auto degree) {
        polynomial::Coefficients<degree> margin;
        std::copy_n(margin_.begin(), margin.size(), margin.begin());
        return polynomial::firstRoot<degree>(margin);
    });
}

void Flow::evaluate(double s, LoopState& state) const {
    withDegree([&](auto degree) {
        for (Index p = 0; p < pairs_; ++p) {
            std::array<Pair, degree + 1> x;
            x[0] = start_[p];
            std::copy_n(&series_[2 * p * degree], degree.value, &x[1]);
            storePair(polynomial::evaluate<degree>(x.data(), s), p, state.x);
        }
        if (trigger_.memory != Trigger::Memory::None)
            state.memory = polynomial::evaluate<degree>(memory_.data(), s);
    });
}

double Flow::costUpTo(double s) const {
    return length_ * s *
           withDegree([&](auto degree) { return polynomial::evaluate<degree>(cost_.data(), s); });
}

} // namespace halfspace
