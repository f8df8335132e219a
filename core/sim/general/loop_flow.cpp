#include "core/sim/general/loop_flow.h"

namespace halfspace {

LoopFlow::LoopFlow(const LoopModel& model)
    : trigger_(model.node.trigger), states_(model.states()), costWeight_(model.design->Q),
      hasObserver_(model.sensor.observer.exists()),
      eulerStep_(model.isEuler ? model.node.schedule.check : 0.0),
      timeScale_(std::min(model.timeScale(), model.horizon)),
      exogenous_(states_, model.exogenous, model.sensor), plant_(model, exogenous_), watch_(model) {}

void LoopFlow::restart(std::uint32_t seed, double time) {
    exogenous_.setSeed(seed);
    exogenous_.moveTo(time);
    plant_.restart();
    watch_.restart();
    crawl_ = 0;
}

double LoopFlow::nextStop(double time) const {
    const TimeGrid grid{eulerStep_};
    return eulerStep_ > 0 ? grid.time(grid.atOrBefore(time) + 1) : exogenous_.nextChange();
}

bool LoopFlow::meetExogenous(double time) {
    if (!hasCome(exogenous_.nextChange(), time))
        return false;
    exogenous_.moveTo(time);
    plant_.jump();
    return true;
}

void LoopFlow::sense(LoopState& state) const {
    const Vector& error = exogenous_.sensorError();
    if (hasObserver_ || error.size() == 0)
        return;
    state.sensed.resize(states_);
    for (Index i = 0; i < states_; ++i)
        state.sensed[i] = state.x[i] + inUnitsOf(state, error[i]);
}

std::int64_t LoopFlow::fittingExponent(const LoopState& state, double time) const {
    const double own =
        std::max(state.x.lpNorm<Eigen::Infinity>(), state.atSensor().lpNorm<Eigen::Infinity>());
    const double forcing = plant_.forcing(state, time);
    if (state.exponent == 0 && isInRange(std::max(own, forcing) * std::max(own, forcing)))
        return 0;
    // A state that has just reached zero moves on at the scale of the samples that drive it.
    const double size = own > 0 ? own : state.atActuator().lpNorm<Eigen::Infinity>();
    std::optional<std::int64_t> order;
    if (size > 0 && std::isfinite(size))
        order = state.exponent + std::ilogb(size);
    if (forcing > 0 && std::isfinite(forcing))
        order = std::max<std::int64_t>(order.value_or(-4000), std::ilogb(forcing));
    if (!order || std::abs(*order) < 190 || !(*order < 0 ? plant_.isLinearNearZero() : plant_.isLinear()))
        return 0;
    return std::abs(*order - state.exponent) < 100 ? state.exponent : *order;
}

double LoopFlow::expand(const LoopState& state, double time, double most, double expected) {
    if (!plant_.start(state, time))
        return 0;
    if (eulerStep_ > 0) {
        length_ = most;
        eulerCost_ = 0;
        for (Index k = 0; k < states_; ++k)
            eulerCost_ += state.x[k] * costWeight_.col(k).dot(state.x);
        eulerMemory_ = state.memory;
        if (trigger_.memory == Trigger::Memory::Integrating)
            eulerMemoryChange_ = length_ * (watch_.form(state) - trigger_.decay * state.memory);
        else if (trigger_.memory == Trigger::Memory::Restarting)
            eulerMemoryChange_ = std::expm1(-trigger_.decay * length_) * state.memory;
        return length_;
    }
    length_ = plant_.expand({most, expected, leastStep(time)});
    if (length_ > 0)
        watch_.follow(state, {plant_.terms()[hasObserver_ ? states_ : 0], plant_.degree(), time, length_,
                              std::min(1.0, most / length_)});
    return length_;
}

void LoopFlow::evaluate(double s, LoopState& state) const {
    const auto move = [&](Vector& part, Index first) {
        if (eulerStep_ > 0)
            part = plant_.startingPoint().segment(first, states_) +
                   s * length_ * plant_.velocity().segment(first, states_);
        else
            series::valuesAt(&plant_.startingPoint()[first], plant_.terms()[first], plant_.degree(), s, part);
    };
    move(state.x, 0);
    if (hasObserver_)
        move(state.sensed, states_);
    state.memory = eulerStep_ > 0 ? eulerMemory_ + s * eulerMemoryChange_ : watch_.memoryAt(s);
    sense(state);
}

double LoopFlow::costUpTo(double s) {
    return length_ * (eulerStep_ > 0 ? s * eulerCost_ : plant_.costUpTo(s));
}

bool LoopFlow::isEscaping(const LoopState& state, double time, double size) const {
    return !plant_.isLinear() && state.exponent == 0 &&
           1e-6 * std::max(time, timeScale_) * plant_.velocity().norm() > std::max(size, state.x.norm());
}

double LoopFlow::leastStep(double time) const {
    return 2e-15 * std::max(time, timeScale_) * static_cast<double>(1 << std::min(crawl_ / 32, 16));
}

bool LoopFlow::noteStep(double time, std::optional<double> length) {
    crawl_ = length && *length < 1e-9 * std::max(time, timeScale_) ? crawl_ + 1 : 0;
    return crawl_ < 3000;
}

} // namespace halfspace
