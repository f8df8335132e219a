#include "core/sim/general/plant_flow.h"

#include "core/formula/series/swelling.h"
#include "core/linalg/linear_algebra.h"

#include <algorithm>
#include <numbers>

namespace halfspace {
namespace {

/// The degrees for formulas, each with the share of the highest one's step that it reaches.
constexpr std::array<std::pair<int, double>, 3> formulaDegrees{{{12, 0.08}, {16, 0.3}, {24, 1.0}}};

Plant truePlantOf(const Loop& loop, const TrueDynamics* formulas) {
    return formulas != nullptr ? formulas->linearisation().plant.value_or(loop.plant) : loop.plant;
}

/// An oscillator's amplitude is ‖by‖/rate, which makes it a state of like size to those that it moves.
Matrix generatorOf(const Matrix& a, const Loop& loop, const Matrix& gain, const ExogenousSignals& exogenous,
                   double rate) {
    const Index n = loop.states();
    Index next = gain.size() > 0 ? 2 * n : n;
    const Index size = next + 2 * static_cast<Index>(exogenous.sines().size());
    Matrix m = Matrix::Zero(size, size);
    m.topLeftCorner(n, n) = a;
    if (gain.size() > 0) {
        const Matrix correction = gain * loop.plant.outputMatrix();
        m.block(n, 0, n, n) = correction;
        m.block(n, n, n, n) = loop.plant.A - correction;
    }
    for (const Disturbance& sine : exogenous.sines()) {
        m.col(next).head(n) = rate * sine.by.stableNormalized();
        m(next, next + 1) = 2 * std::numbers::pi / *sine.period;
        m(next + 1, next) = -m(next, next + 1);
        next += 2;
    }
    return m;
}

} // namespace

PlantFlow::PlantFlow(const LoopModel& model, const ExogenousSignals& exogenous)
    : loop_(*model.design), controller_(model.controller), exogenous_(exogenous), states_(model.states()),
      observerGain_(model.sensor.observer.L),
      formulas_(model.formulas.formulas.empty()
                    ? nullptr
                    : std::make_unique<TrueDynamics>(model.formulas, loop_.inputs())),
      linear_(truePlantOf(loop_, formulas_.get())), rate_(1 / model.timeScale()),
      decay_(model.node.trigger.decay), leastDegree_(model.node.trigger.when.empty() ? 8 : 16),
      generator_(generatorOf(linear_.A, loop_, observerGain_, exogenous, rate_)),
      besideFormulas_(generatorOf(0 * linear_.A, loop_, observerGain_, exogenous, rate_)), costForm_(loop_.Q),
      drive_(Vector::Zero(generator_.rows())), z_(generator_.rows()), velocity_(generator_.rows()),
      costGradient_(states_), terms_(generator_.rows()) {
    if (!isLinear() && SmoothFlow::suits(formulas_->expansion().tape(), z_.size()))
        smooth_.emplace(formulas_->expansion().tape(), besideFormulas_);
}

void PlantFlow::restart() {
    formulaStride_ = 1 / rate_;
    jump();
}

void PlantFlow::jump() {
    driveIsKnown_ = false;
    age_ = 0;
    if (ladder_)
        ladder_->restart();
}

double PlantFlow::forcing(const LoopState& state, double time) const {
    double size = exogenous_.push().lpNorm<Eigen::Infinity>() / rate_;
    if (state.command.size() > 0)
        size = std::max(size, linear_.B.lazyProduct(state.command).lpNorm<Eigen::Infinity>() / rate_);
    if (exogenous_.sensorError().size() > 0)
        size = std::max(size, exogenous_.sensorError().lpNorm<Eigen::Infinity>());
    for (const Disturbance& sine : exogenous_.sines())
        size = std::max(
            size, ExogenousSignals::isActing(sine, time) ? sine.by.lpNorm<Eigen::Infinity>() / rate_ : 0.0);
    return size;
}

void PlantFlow::findDrive(const LoopState& state) {
    // A state that needs scaling is so small that the formulas are their linearisation.
    usesFormulas_ = !isLinear() && state.exponent == 0;
    if (state.command.size() > 0)
        input_ = state.command.unaryExpr([&](double entry) { return inUnitsOf(state, entry); });
    else
        controller_.inputFor(state.atActuator(), state.exponent, input_);
    withSize(states_, [&](auto n) {
        for (Index i = 0; i < n; ++i)
            drive_[i] = inUnitsOf(state, exogenous_.push()[i]);
        for (Index k = 0; k < input_.size() && !usesFormulas_; ++k) {
            for (Index i = 0; i < n; ++i)
                drive_[i] += linear_.B(i, k) * input_[k];
        }
    });
    if (observerGain_.size() > 0) {
        controller_.inputFor(state.held, state.exponent, believedInput_);
        auto estimate = drive_.segment(states_, states_);
        estimate.noalias() = loop_.plant.B.lazyProduct(believedInput_);
        for (Index i = 0; i < exogenous_.sensorError().size(); ++i)
            estimate += inUnitsOf(state, exogenous_.sensorError()[i]) * observerGain_.col(i);
    }
    driveIsKnown_ = true;
}

bool PlantFlow::start(const LoopState& state, double time) {
    if (!driveIsKnown_)
        findDrive(state);
    const bool hasObserver = observerGain_.size() > 0;
    withSize(states_, [&](auto n) {
        for (Index i = 0; i < n; ++i) {
            z_[i] = state.x[i];
            if (hasObserver)
                z_[n + i] = state.sensed[i];
        }
    });
    Index next = hasObserver ? 2 * states_ : states_;
    for (size_t i = 0; i < exogenous_.sines().size(); ++i) {
        const Disturbance& sine = exogenous_.sines()[i];
        const double amplitude =
            ExogenousSignals::isActing(sine, time) ? exogenous_.amplitude(i) / rate_ : 0.0;
        z_.segment<2>(next) = inUnitsOf(state, amplitude) * ExogenousSignals::phasor(sine, time);
        next += 2;
    }
    withSize(next, [&, m = (usesFormulas_ ? besideFormulas_ : generator_).data()](auto size) {
        for (Index i = 0; i < size; ++i) {
            double rate = drive_[i];
            for (Index k = 0; k < size; ++k)
                rate += m[k * size + i] * z_[k];
            velocity_[i] = rate;
        }
    });
    fault_.clear();
    if (!usesFormulas_)
        return true;

    formula::Expansion& expansion = formulas_->expansion();
    for (int i = 0; i < states_ + input_.size(); ++i)
        expansion.input(i)[0] = i < states_ ? z_[i] : input_[i - states_];
    expansion.expandOrder(0);
    for (Index i = 0; i < states_; ++i)
        velocity_[i] += expansion.output(static_cast<size_t>(i))[0];
    if (velocity_.allFinite())
        return true;
    fault_ = expansion.domainFault();
    return false;
}

double PlantFlow::expand(const Wish& wish) {
    costIsKnown_ = false;
    const bool isStill =
        std::all_of(velocity_.begin(), velocity_.end(), [](double rate) { return rate == 0; });
    const double length = isStill         ? expandStraight(std::min(wish.most, 0.5 / decay_))
                          : usesFormulas_ ? expandFormulas(wish)
                                          : expandLinear(wish);
    age_ += length;
    return length;
}

double PlantFlow::expandStraight(double length) {
    degree_ = 16;
    for (Index i = 0; i < z_.size(); ++i) {
        terms_[i][1] = length * velocity_[i];
        std::fill(terms_[i] + 2, terms_[i] + degree_ + 1, 0.0);
    }
    costIsKnown_ = false; // a series that was tried may have left one
    return length;
}

double PlantFlow::expandLinear(const Wish& wish) {
    if (strides_.empty())
        strides_ = taylorStrides(generator_, loop_, decay_, 1e-14);
    const double wanted = std::min(wish.most, std::max(wish.expected, age_));
    double length = 0;
    if (age_ >= 8 * strides_.back().length && wish.most > strides_.back().length) {
        if (!ladder_)
            ladder_.emplace(generator_, eigenvalues(generator_), strides_.back().length, decay_);
        length = ladder_->fitLongest(age_, std::min(2 * wish.most, 8 * std::max(age_, wish.expected / 4)), z_,
                                     velocity_);
    }
    if (length > 0) {
        degree_ = series::mostDegree;
        for (Index i = 0; i < z_.size(); ++i) {
            for (int j = 1; j <= degree_; ++j)
                terms_[i][j] = j <= StiffLadder::degree ? ladder_->coefficients()(i, j - 1) : 0.0;
        }
    } else {
        size_t index = 0;
        while (index + 1 < strides_.size() && strides_[index].length < wanted)
            ++index;
        const TaylorStride& stride = strides_[index];
        degree_ = std::max(stride.degree, leastDegree_);
        length = stride.length;
        onWidestRegisters([&]<class Quad>() {
            withSize(z_.size(), [&](auto size) {
                stride.expand<Quad>(size, velocity_, terms_[0] + 1, series::Block::spacing, degree_);
            });
        });
    }
    return length;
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
    for (int i = 0; i < states_; ++i)
        expansion.input(i)[0] += wish.least * velocity_[i];
    expansion.expandOrder(0);
    if (expansion.divisorSigns() == signs)
        return expandStraight(wish.least);
    fault_ = "divides by zero";
    return 0;
}

void PlantFlow::walkTape(double length) {
    formula::Expansion& expansion = formulas_->expansion();
    const Index size = z_.size();
    for (int order = 1; order <= degree_; ++order) {
        const double factor = length / order;
        for (Index i = 0; i < states_; ++i) {
            double rate = order == 1 ? velocity_[i] : expansion.output(static_cast<size_t>(i))[order - 1];
            for (Index k = states_; k < size && order > 1; ++k)
                rate += besideFormulas_(i, k) * terms_[k][order - 1];
            terms_[i][order] = factor * rate;
        }
        for (Index i = states_; i < size; ++i) {
            double rate = order == 1 ? velocity_[i] : 0.0;
            for (Index k = 0; k < size && order > 1; ++k)
                rate += besideFormulas_(i, k) * terms_[k][order - 1];
            terms_[i][order] = factor * rate;
        }
        for (int i = 0; i < states_; ++i)
            expansion.input(i)[order] = terms_[i][order];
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
        std::min(series::reach(largest.data(), degree_), series::reach(cost_.data(), degree_));
    formula::Expansion& expansion = formulas_->expansion();
    if (reach == 0 || !expansion.canSwell())
        return reach;
    for (int i = 0; i < states_; ++i)
        std::copy_n(terms_[i] + 1, degree_, &expansion.input(i)[1]);
    return formula::steadyShare(expansion, degree_, reach);
}

void PlantFlow::expandCost() {
    const double value = withSize(states_, [&](auto n) {
        const double* q = loop_.Q.data();
        double sum = 0;
        for (Index i = 0; i < n; ++i) {
            double gradient = 0;
            for (Index k = 0; k < n; ++k)
                gradient += q[i * n + k] * z_[k];
            costGradient_[i] = gradient;
            sum += gradient * z_[i];
        }
        return sum;
    });
    costForm_.expand(value, costGradient_, terms_[0], degree_, cost_);
    costIsKnown_ = true;
}

double PlantFlow::costUpTo(double s) {
    if (!costIsKnown_)
        expandCost();
    return series::integralUpTo(cost_.data(), degree_, s);
}

void PlantFlow::shorten(double share) {
    for (Index i = 0; i < z_.size(); ++i)
        series::shorten(terms_[i], degree_, share);
    series::shorten(cost_.data(), degree_, share);
}

} // namespace halfspace
