#include "core/sim/general/plant_flow.h"

#include "core/linalg/linear_algebra.h"
#include "core/sim/general/scaling.h"

#include <algorithm>
#include <utility>

namespace halfspace {
namespace {

constexpr size_t mostModes = 64;

Plant truePlantOf(const Plant& model, const TrueDynamics* formulas) {
    return formulas != nullptr ? formulas->linearisation().plant.value_or(Plant{model.A, model.B})
                               : Plant{model.A, model.B};
}

} // namespace

PlantFlow::PlantFlow(const LoopModel& model, const ExogenousSignals& exogenous)
    : model_(model), exogenous_(exogenous), states_(model.states()), inputs_(model.design->inputs()),
      formulas_(model.formulas.formulas.empty() ? nullptr
                                                : std::make_unique<TrueDynamics>(model.formulas, inputs_)),
      plant_(truePlantOf(model.design->ownPlant(), formulas_.get())), rate_(1 / model.timeScale()),
      decay_(model.nodes.trigger.decay), leastDegree_(model.nodes.trigger.when.empty() ? 8 : 16),
      linear_(model, plant_.A, plant_.B, exogenous.sines()), clipping_(linear_.feedback.rows()),
      cost_(model.design->costOfState(), model.design->cost.R), offset_(linear_.input.cols()),
      outside_(linear_.size()), drive_(linear_.size()), z_(linear_.size()), velocity_(linear_.size()),
      terms_(linear_.size()) {
    stretch_.sensed = terms_[linear_.sensed()];
    stretch_.error = model.carriesError() ? terms_[linear_.error] : stretch_.sensed;
    if (!hasNonlinearPlant())
        return;
    besideFormulas_.emplace(model, 0 * plant_.A, 0 * plant_.B, exogenous.sines());
    if (!hasFeedback() && !model.carriesError() &&
        SmoothFlow::suits(formulas_->expansion().tape(), z_.size()))
        smooth_.emplace(formulas_->expansion().tape(), besideFormulas_->generator);
}

void PlantFlow::restart() {
    formulaStride_ = 1 / rate_;
    jump();
}

void PlantFlow::jump() {
    driveIsKnown_ = false;
    age_ = 0;
}

bool PlantFlow::isLinear(const LoopState& state, bool nearZero) const {
    if (!nearZero)
        return !hasNonlinearPlant() && !model_.controller.law;
    return !hasNonlinearPlant() || (formulas_->linearisation().plant && state.steadyState.isZero(0));
}

double PlantFlow::work() const {
    return hasNonlinearPlant() ? formulas_->work() + 30 + static_cast<double>(states_ * states_) / 8 : 0.0;
}

Vector PlantFlow::steadyResidual(const LoopState& state) const {
    const Plant& design = model_.design->ownPlant();
    return (plant_.A - design.A) * state.steadyState.head(plant_.states()) +
           (plant_.B - design.B) * state.steadyInput;
}

double PlantFlow::forcing(const LoopState& state, double time) const {
    double push = 0;
    if (state.command.size() > 0)
        push = plant_.B.lazyProduct(state.command).lpNorm<Eigen::Infinity>();
    if (state.steadyInput.size() > 0)
        push += (steadyResidual(state) - (state.isInputZeroed ? 1.0 : 0.0) * plant_.B * state.steadyInput)
                    .lpNorm<Eigen::Infinity>();
    return std::max(push / rate_, exogenous_.forcing(time, rate_));
}

void PlantFlow::load(const LoopState& state, double time) {
    withSize(states_, [&, hasObserver = linear_.hasObserver()](auto n) {
        for (Index i = 0; i < n; ++i) {
            z_[i] = state.x[i];
            if (hasObserver)
                z_[n + i] = state.sensed[i];
        }
    });
    if (model_.carriesError()) {
        error_ = state.error;
        auto noiseless = z_.segment(linear_.error, error_.size());
        noiseless = error_;
        if (model_.sensor.isNoisy() && !linear_.hasObserver())
            noiseless -= linear_.toError * inUnitsOf(state, exogenous_.sensorError());
        z_.segment(linear_.lag, linear_.sines - linear_.lag) = state.lag.head(linear_.sines - linear_.lag);
    }
    for (size_t i = 0; i < exogenous_.sines().size(); ++i) {
        const Disturbance& sine = exogenous_.sines()[i];
        const double amplitude =
            ExogenousSignals::isActing(sine, time) ? exogenous_.amplitude(i) / rate_ : 0.0;
        z_.segment<2>(linear_.sines + 2 * static_cast<Index>(i)) =
            inUnitsOf(state, amplitude) * ExogenousSignals::phasor(sine, time);
    }
}

void PlantFlow::findDemands(const LoopState& state) {
    const Controller& controller = model_.controller;
    const auto setInputs = [&](Index first, const LoopState& limits) {
        for (Index i = 0; i < inputs_ && hasFeedback(); ++i)
            clipping_.setRange(first + i, controller.range(i, limits));
        if (!hasFeedback())
            controller.clip(demand_, limits);
        for (Index i = 0; i < inputs_; ++i)
            offset_[first + i] = demand_[i];
    };
    if (model_.hold == Hold::Model) {
        demand_.setZero(inputs_);
    } else if (model_.carriesError()) {
        sample_ = linear_.toError * z_.head(states_) - z_.segment(linear_.error, error_.size());
        if (state.lag.size() > 0)
            sample_ -= state.lag;
        controller.demandFor(sample_, state.exponent, demand_);
    } else {
        controller.demandFor(state.atActuator(), state.exponent, demand_);
    }
    if (controller.law && !demand_.allFinite())
        fault_ = "The control law has no value at the sample";
    setInputs(0, state);
    for (Index i = 0; i < state.command.size(); ++i) {
        offset_[i] = inUnitsOf(state, state.command[i]);
        if (hasFeedback())
            clipping_.setRange(i, {offset_[i], offset_[i]});
    }
    if (linear_.hasObserver()) { // it knows of no loss
        if (model_.hold == Hold::ZeroOrder)
            controller.demandFor(state.held, state.exponent, demand_);
        setInputs(inputs_,
                  {.x = {}, .held = {}, .exponent = state.exponent, .steadyInput = state.steadyInput});
    }
}

void PlantFlow::findOutsideDrive(const LoopState& state) {
    withSize(outside_.size(), [&](auto size) {
        for (Index i = 0; i < size; ++i)
            outside_[i] = i < states_ ? inUnitsOf(state, exogenous_.push()[i]) : 0.0;
    });
    if (const Matrix& drive = model_.controller.drive; drive.size() > 0)
        outside_.segment(plant_.states(), drive.rows()) +=
            drive * (model_.carriesError() ? sample_ : state.atActuator());
    if (formulas_ && !usesFormulas_ && state.steadyState.size() > 0)
        outside_.head(plant_.states()) += inUnitsOf(state, steadyResidual(state));
    for (Index i = 0; i < exogenous_.sensorError().size() && linear_.hasObserver(); ++i)
        outside_.segment(states_, states_) +=
            inUnitsOf(state, exogenous_.sensorError()[i]) * model_.sensor.observer.L.col(i);
    if (model_.carriesError())
        outside_.segment(linear_.error, error_.size()) = linear_.toError * outside_.head(linear_.error);
}

void PlantFlow::chooseMode() {
    if (modes_.size() >= mostModes)
        modes_.clear();
    const auto [entry, isNew] = modes_.try_emplace({usesFormulas_, clipping_.freeInputs()});
    if (isNew)
        entry->second.generator = hasFeedback() ? open().closedBy(clipping_.freeInputs()) : open().generator;
    mode_ = &entry->second;
}

bool PlantFlow::start(const LoopState& state, double time) {
    load(state, time);
    fault_.clear();
    const bool hasJumped = !std::exchange(driveIsKnown_, true);
    bool changesMode = mode_ == nullptr;
    if (hasJumped) {
        // A state that needs scaling is so small that the formulas are their linearisation.
        const bool usesFormulas = hasNonlinearPlant() && state.exponent == 0;
        changesMode = std::exchange(usesFormulas_, usesFormulas) != usesFormulas || changesMode;
        findDemands(state);
        findOutsideDrive(state);
        input_ = offset_;
    }
    if (hasFeedback()) {
        input_.noalias() = linear_.feedback * z_;
        input_ += offset_;
        changesMode = clipping_.start(input_) || changesMode;
    }
    if (changesMode)
        chooseMode();
    if ((hasJumped || changesMode) && mode_->ladder)
        mode_->ladder->restart();
    withSize(z_.size(), [&, m = mode_->generator.data(), g = open().input.data()](auto size) {
        for (Index i = 0; i < size && (hasJumped || hasFeedback()); ++i) {
            drive_[i] = outside_[i];
            for (Index k = 0; k < input_.size(); ++k)
                drive_[i] +=
                    g[k * size + i] * (hasFeedback() && clipping_.isFree(k) ? offset_[k] : input_[k]);
        }
        for (Index i = 0; i < size; ++i) {
            double rate = drive_[i];
            for (Index k = 0; k < size; ++k)
                rate += m[k * size + i] * z_[k];
            velocity_[i] = rate;
        }
    });
    if (usesFormulas_ && fault_.empty())
        addFormulas(state);
    return fault_.empty() && (!usesFormulas_ || velocity_.allFinite());
}

HALFSPACE_FLATTEN const Stretch& PlantFlow::expand(const LoopState& state, double time, const Wish& wish) {
    stretch_.time = time;
    stretch_.length = 0;
    if (!start(state, time))
        return stretch_;
    costIsKnown_ = false;
    const bool isStill =
        std::all_of(velocity_.begin(), velocity_.end(), [](double rate) { return rate == 0; });
    stretch_.length = model_.isEuler  ? expandStraight(wish.most)
                      : isStill       ? expandStraight(std::min(wish.most, 0.5 / decay_))
                      : usesFormulas_ ? expandFormulas(wish)
                                      : expandLinear(wish);
    stretch_.degree = stretch_.order = degree_;
    if (hasFeedback() && !model_.isEuler && stretch_.length > 0) {
        expandDemands(1, degree_);
        costIsKnown_ = false;
        if (const double share = clipping_.firstCorner(degree_) + wish.least / stretch_.length; share < 1)
            shorten(share);
    }
    age_ += stretch_.length;
    return stretch_;
}

double PlantFlow::expandStraight(double length) {
    degree_ = model_.isEuler ? 8 : 16;
    for (Index i = 0; i < z_.size(); ++i) {
        terms_[i][1] = length * velocity_[i];
        std::fill(terms_[i] + 2, terms_[i] + degree_ + 1, 0.0);
    }
    costIsKnown_ = false; // a series that was tried may have left one
    return length;
}

double PlantFlow::expandLinear(const Wish& wish) {
    if (mode_->strides.empty())
        mode_->strides = taylorStrides(mode_->generator, *model_.design, decay_, 1e-14);
    const double wanted = std::min(wish.most, std::max(wish.expected, age_));
    double length = 0;
    if (age_ >= 8 * mode_->strides.back().length && wish.most > mode_->strides.back().length) {
        if (!mode_->ladder)
            mode_->ladder.emplace(mode_->generator, eigenvalues(mode_->generator),
                                  mode_->strides.back().length, decay_);
        length = mode_->ladder->fitLongest(
            age_, std::min(2 * wish.most, 8 * std::max(age_, wish.expected / 4)), z_, velocity_);
    }
    if (length > 0) {
        degree_ = series::mostDegree;
        for (Index i = 0; i < z_.size(); ++i) {
            for (int j = 1; j <= degree_; ++j)
                terms_[i][j] = j <= StiffLadder::degree ? mode_->ladder->coefficients()(i, j - 1) : 0.0;
        }
    } else {
        size_t index = 0;
        while (index + 1 < mode_->strides.size() && mode_->strides[index].length < wanted)
            ++index;
        const TaylorStride& stride = mode_->strides[index];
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

void PlantFlow::expandDemands(int first, int last) {
    for (Index i = 0; i < linear_.feedback.rows(); ++i) {
        double* demand = clipping_.terms()[i];
        std::fill(demand + first, demand + last + 1, 0.0);
        for (Index k = 0; k < z_.size(); ++k) {
            for (int j = first; j <= last && linear_.feedback(i, k) != 0; ++j)
                demand[j] += linear_.feedback(i, k) * terms_[k][j];
        }
    }
}

/// Euler's J is a left Riemann sum.
void PlantFlow::expandCost() {
    cost_.expand(z_.data(), model_.isEuler ? nullptr : terms_[0], input_.data(),
                 hasFeedback() && !model_.isEuler ? clipping_.terms()[0] : nullptr, degree_, degree_);
    costIsKnown_ = true;
}

double PlantFlow::costUpTo(double s) {
    if (!costIsKnown_)
        expandCost();
    return series::integralUpTo(cost_.terms(), degree_, s);
}

void PlantFlow::shorten(double share) {
    terms_.shorten(degree_, share);
    clipping_.terms().shorten(degree_, share);
    series::shorten(cost_.terms(), degree_, share);
    stretch_.length *= share;
}

void PlantFlow::evaluate(double s, LoopState& state) const {
    series::valuesAt(z_.data(), terms_[0], degree_, s, state.x);
    if (linear_.hasObserver())
        series::valuesAt(&z_[states_], terms_[states_], degree_, s, state.sensed);
    if (model_.carriesError())
        series::valuesAt(error_.data(), terms_[linear_.error], degree_, s, state.error);
    if (linear_.sines > linear_.lag)
        series::valuesAt(&z_[linear_.lag], terms_[linear_.lag], degree_, s, state.lag);
}

} // namespace halfspace
