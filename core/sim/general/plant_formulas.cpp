#include "core/formula/series/swelling.h"
#include "core/sim/general/plant_flow.h"

#include <algorithm>

namespace halfspace {
namespace {

/// The degrees for formulas, each with the share of the highest one's step that it reaches.
constexpr std::array<std::pair<int, double>, 3> formulaDegrees{{{12, 0.08}, {16, 0.3}, {24, 1.0}}};

} // namespace

void PlantFlow::addFormulas(const LoopState& state) {
    formula::Expansion& expansion = formulas_->expansion();
    const auto n = static_cast<int>(plant_.states());
    for (int i = 0; i < n + inputs_; ++i) {
        expansion.input(i)[0] = i < n ? z_[i] : input_[i - n];
        if (state.steadyState.size() > 0)
            expansion.input(i)[0] += i < n ? state.steadyState[i] : state.steadyInput[i - n];
    }
    expansion.expandOrder(0);
    for (Index i = 0; i < n; ++i) {
        const double rate = expansion.output(static_cast<size_t>(i))[0];
        velocity_[i] += rate;
        if (model_.carriesError())
            velocity_.segment(linear_.error, error_.size()) += rate * linear_.toError.col(i);
    }
    if (!velocity_.allFinite() && !expansion.domainFault().empty())
        fault_ = "A formula of the plant " + expansion.domainFault();
}

double PlantFlow::expandFormulas(const Wish& wish) {
    // The lowest degree that reaches as far as is expected, and then all that it reaches.
    const double most = std::min(wish.most, 0.5 / decay_);
    const auto lengthAt = [&](size_t choice) {
        return std::min(most, formulaDegrees[choice].second * formulaStride_);
    };
    const double wanted = std::max(wish.least, std::min(most, std::max(wish.expected, age_)));
    size_t choice = leastDegree_ > formulaDegrees[0].first || decay_ * lengthAt(0) > 0.2 ? 1 : 0;
    while (choice + 1 < formulaDegrees.size() && lengthAt(choice) < wanted)
        ++choice;
    double length = std::max({wish.least, lengthAt(choice), std::min(wanted, 1.3 * formulaStride_)});
    degree_ = formulaDegrees[choice].first;

    double share = tryFormulas(length);
    while (share == 0 && formulas_->expansion().isRegular() && length > wish.least) // the terms overflowed
        share = tryFormulas(length *= 1e-4);
    if (share * length >= wish.least) {
        const double reached = share * length / formulaDegrees[choice].second;
        formulaStride_ = share < 1 ? reached : std::max(formulaStride_, 1.1 * reached);
        share = std::min(share,
                         series::firstCorner(formulas_->expansion(), degree_, share) + wish.least / length);
        if (share < 1)
            shorten(share);
        return share * length;
    }

    // At a singularity there is no series. One tiny straight step leads past it, or out of the domain.
    formula::Expansion& expansion = formulas_->expansion();
    const size_t signs = expansion.divisorSigns();
    formulaStride_ = 8 * wish.least;
    for (int i = 0; i < plant_.states(); ++i)
        expansion.input(i)[0] += wish.least * velocity_[i];
    expansion.expandOrder(0);
    if (expansion.divisorSigns() == signs)
        return expandStraight(wish.least);
    fault_ = "A formula of the plant divides by zero";
    return 0;
}

void PlantFlow::walkTape(double length) {
    formula::Expansion& expansion = formulas_->expansion();
    const Index size = z_.size();
    const auto n = static_cast<int>(plant_.states());
    for (int order = 1; order <= degree_; ++order) {
        const double factor = length / order;
        for (Index i = 0; i < size; ++i) {
            double rate = order == 1 ? velocity_[i]
                          : i < n    ? expansion.output(static_cast<size_t>(i))[order - 1]
                                     : 0.0;
            for (Index k = i < n ? n : 0; k < size && order > 1; ++k)
                rate += mode_->generator(i, k) * terms_[k][order - 1];
            for (Index k = 0; k < n && order > 1 && i >= linear_.error && i < linear_.lag; ++k)
                rate += linear_.toError(i - linear_.error, k) *
                        expansion.output(static_cast<size_t>(k))[order - 1];
            terms_[i][order] = factor * rate;
        }
        for (int i = 0; i < n; ++i)
            expansion.input(i)[order] = terms_[i][order];
        expandDemands(order, order);
        for (int i = 0; i < inputs_ && hasFeedback(); ++i)
            expansion.input(n + i)[order] = clipping_.isFree(i) ? clipping_.terms()[i][order] : 0.0;
        if (order < degree_)
            expansion.expandOrder(order);
    }
    if (!expansion.corners().empty())
        expansion.expandOrder(degree_);
}

/// Returns the share of that length over which the series holds.
double PlantFlow::tryFormulas(double length) {
    if (smooth_)
        smooth_->expand(formulas_->expansion(), velocity_, length, degree_, terms_);
    else
        walkTape(length);
    if (!formulas_->expansion().isRegular())
        return 0;
    series::Scalar largest{z_.lpNorm<1>()};
    for (Index i = 0; i < z_.size(); ++i) {
        for (int order = 1; order < degree_; order += 4)
            Eigen::Array4d::Map(&largest[order]) += Eigen::Array4d::Map(terms_[i] + order).abs();
    }
    expandCost();
    const double reach =
        std::min(series::reach(largest.data(), degree_), series::reach(cost_.terms(), degree_));
    formula::Expansion& expansion = formulas_->expansion();
    if (reach == 0 || !expansion.canSwell())
        return reach;
    for (int i = 0; i < plant_.states(); ++i)
        std::copy_n(terms_[i] + 1, degree_, &expansion.input(i)[1]);
    return formula::steadyShare(expansion, degree_, reach);
}

} // namespace halfspace
