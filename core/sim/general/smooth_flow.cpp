#include "core/sim/general/smooth_flow.h"

#include "core/sim/engine/polynomial.h"

#include <algorithm>

namespace halfspace {
namespace {

using formula::Step;

constexpr Index mostGroups = 4;

Index quadsFor(Index count) {
    return (count + 3) / 4;
}

Index groupsFor(Index count) {
    return count <= 8 ? quadsFor(count) : mostGroups;
}

} // namespace

std::vector<SmoothFlow::LowerSum> SmoothFlow::lowerSumsOf(const formula::Tape& tape) {
    std::vector<LowerSum> sums;
    for (int number = 0; number < std::ssize(tape.steps); ++number) {
        const Step& step = tape.steps[number];
        if (step.op == Step::Op::Product || step.op == Step::Op::Chain)
            sums.push_back({step.a, step.b, step.op == Step::Op::Chain});
        if (step.op == Step::Op::Power) // a·r′ = p·a′·r
            sums.insert(sums.end(), {{step.a, number, true}, {number, step.a, true}});
    }
    return sums;
}

bool SmoothFlow::suits(const formula::Tape& tape, Index size) {
    const auto hasCorner = [](const Step& step) {
        return step.op == Step::Op::Maximum || step.op == Step::Op::Sign ||
               (step.op == Step::Op::Power && step.exponent > 0);
    };
    return std::none_of(tape.steps.begin(), tape.steps.end(), hasCorner) &&
           std::max<Index>(size, std::ssize(lowerSumsOf(tape))) <= 4 * mostGroups;
}

SmoothFlow::SmoothFlow(const formula::Tape& tape, Matrix linearPart)
    : tape_(tape), linearPart_(std::move(linearPart)), sums_(lowerSumsOf(tape)), size_(linearPart_.rows()),
      columns_(size_ + std::ssize(sums_)), groups_(groupsFor(std::max<Index>(size_, std::ssize(sums_)))),
      isChain_(Vector::Zero(4 * groups_)),
      weights_(Matrix::Zero(4 * quadsFor(columns_), std::ssize(tape.steps))),
      packed_(Matrix::Zero(12, groups_ * columns_)), firstTerms_(Vector::Zero(4 * groups_)) {
    for (Index i = 0; i < std::ssize(sums_); ++i)
        isChain_[i] = sums_[static_cast<size_t>(i)].isChain ? 1 : 0;
    for (Index state = 0; state < std::ssize(tape.outputs); ++state) // u is constant, so its terms are zero
        weights_(state, state) = 1;
}

template <class Quad>
void SmoothFlow::findWeights(const formula::Expansion& values) {
    Index sum = size_;
    for (int number = 0; number < std::ssize(tape_.steps); ++number) {
        const Step& step = tape_.steps[number];
        double* own = &weights_(0, number);
        const auto combine = [&](const auto& terms) {
            for (Index first = 0; first < weights_.rows(); first += 4) {
                Quad total;
                for (const auto& [other, weight] : terms)
                    total += Quad::load(&weights_(first, other)) * weight;
                total.store(own + first);
            }
        };
        if (step.op == Step::Op::Sum) {
            combine(step.terms);
        } else if (step.op == Step::Op::Product) {
            combine(std::array{formula::Term{step.a, values.value(step.b)},
                               formula::Term{step.b, values.value(step.a)}});
            own[sum++] = 1;
        } else if (step.op == Step::Op::Chain) {
            combine(std::array{
                formula::Term{step.a, step.slopeConstant + step.slopeWeight * values.value(step.b)}});
            own[sum++] = step.slopeWeight;
        } else if (step.op == Step::Op::Power) {
            const double base = step.shift + values.value(step.a);
            combine(std::array{
                formula::Term{step.a, step.exponent * (values.value(number) + step.offset) / base}});
            own[sum++] = step.exponent / base;
            own[sum++] = -1 / base;
        }
    }
}

void SmoothFlow::packWeights() {
    const auto rowOf = [&](Index part, Index i) { return &packed_(4 * part + i % 4, i / 4); };
    const Index stride = 12 * groups_;
    for (Index i = 0; i < std::ssize(sums_); ++i) {
        const LowerSum& sum = sums_[static_cast<size_t>(i)];
        double* left = rowOf(0, i);
        double* right = rowOf(1, i);
        for (Index column = 0; column < columns_; ++column) {
            left[stride * column] = weights_(column, sum.left);
            right[stride * column] = weights_(column, sum.right);
        }
    }
    for (Index i = 0; i < size_; ++i) {
        double* rate = rowOf(2, i);
        const bool hasFormula = i < std::ssize(tape_.outputs);
        for (Index column = 0; column < columns_; ++column)
            rate[stride * column] =
                (column < size_ ? linearPart_(i, column) : 0.0) +
                (hasFormula ? weights_(column, tape_.outputs[static_cast<size_t>(i)]) : 0.0);
    }
}

template <class Quad, int Groups>
void SmoothFlow::expandOrders(double length, int degree, series::Block& terms) {
    using Quads = std::array<Quad, Groups>;
    const auto& inverses = polynomial::reciprocals<series::mostDegree>; // of j + 1
    const Index size = size_;
    const Index sums = columns_ - size_;
    const double* const packed = packed_.data();
    double* const written = terms[0];
    const auto forChains = [chains = isChain_.data()](Index group, double factor) {
        const Quad isChain = Quad::load(chains + 4 * group);
        return isChain * factor + (Quad::of(1, 1, 1, 1) - isChain);
    };

    std::array<std::array<double, size_t{4} * Groups>, series::mostDegree> lefts; // times j for a chain
    std::array<std::array<double, size_t{4} * Groups>, series::mostDegree> rights;
    Quads z;
    Quads lower;
    for (Index g = 0; g < Groups; ++g)
        z[g] = Quad::load(&firstTerms_[4 * g]);
    for (Index k = 1;; ++k) {
        HALFSPACE_UNROLL
        for (Index i = 0; i < Index{4} * Groups; ++i) {
            if (i < size)
                written[i * series::Block::spacing + k] = z[i / 4].lanes[i % 4];
        }
        if (k == degree)
            return;

        Quads left;
        Quads right;
        Quads rate;
        const double* weights = packed;
        const auto addColumns = [&](const Quads& columns, Index count) {
            HALFSPACE_UNROLL
            for (Index i = 0; i < Index{4} * Groups; ++i) {
                if (i == count)
                    break;
                const double entry = columns[i / 4].lanes[i % 4];
                HALFSPACE_UNROLL
                for (Index g = 0; g < Groups; ++g, weights += 12) {
                    left[g] += Quad::load(weights) * entry;
                    right[g] += Quad::load(weights + 4) * entry;
                    rate[g] += Quad::load(weights + 8) * entry;
                }
            }
        };
        addColumns(z, size);
        addColumns(lower, sums);

        HALFSPACE_UNROLL
        for (Index g = 0; g < Groups; ++g) {
            z[g] = rate[g] * (length * inverses[k]);
            const Quad weight = forChains(g, static_cast<double>(k));
            (left[g] * weight).store(&lefts[k][4 * g]);
            right[g].store(&rights[k][4 * g]);

            // The sums of order k + 1, from the middle out: only the last products wait for order k.
            const auto leftOf = [&](Index j) { return Quad::load(&lefts[j][4 * g]); };
            const auto rightOf = [&](Index j) { return Quad::load(&rights[j][4 * g]); };
            Quad sum = k % 2 == 1 ? leftOf((k + 1) / 2) * rightOf((k + 1) / 2) : Quad{};
            for (Index j = k / 2; j > 1; --j)
                sum += leftOf(j) * rightOf(k + 1 - j) + leftOf(k + 1 - j) * rightOf(j);
            const Quad share = forChains(g, inverses[k]);
            lower[g] = sum * share;
            if (k > 1)
                lower[g] += left[g] * (weight * share * rightOf(1)) + right[g] * (share * leftOf(1));
        }
    }
}

void SmoothFlow::expand(const formula::Expansion& values, const Vector& velocity, double length, int degree,
                        series::Block& terms) {
    for (Index i = 0; i < size_; ++i)
        firstTerms_[i] = length * velocity[i];
    onWidestRegisters([&]<class Quad>() {
        findWeights<Quad>(values);
        packWeights();
        if (groups_ == 1)
            expandOrders<Quad, 1>(length, degree, terms);
        else if (groups_ == 2)
            expandOrders<Quad, 2>(length, degree, terms);
        else
            expandOrders<Quad, mostGroups>(length, degree, terms);
    });
}

} // namespace halfspace
