#include "core/sim/general/loop_flow.h"

#include "core/sim/general/agent_flow.h"
#include "core/sim/general/plant_flow.h"
#include "core/sim/general/scaling.h"

namespace halfspace {

LoopFlow::LoopFlow(const LoopModel& model)
    : model_(model), hasEta_(model.nodes.trigger.memory != Trigger::Memory::None),
      addsNoise_(model.sensor.isNoisy() && !model.sensor.observer.exists()),
      timeScale_(std::min(model.timeScale(), model.horizon)),
      exogenous_(model.states(), model.exogenous, model.sensor) {
    if (model.design->hasAgents())
        flow_ = std::make_unique<AgentFlow>(model, exogenous_);
    else
        flow_ = std::make_unique<PlantFlow>(model, exogenous_);
    const Trigger& trigger = model.nodes.trigger;
    if (model.nodes.areSeveral() && trigger.error == 0 && trigger.when.empty() && !trigger.period)
        allowance_.emplace(model);
    watches_.reserve(model.nodes.count());
    for (size_t node = 0; node < model.nodes.count(); ++node)
        watches_.emplace_back(model, node, flow_->stretch(), allowance_ ? &*allowance_ : nullptr);
}

double LoopFlow::work() const {
    const double typed = watches_[0].work() * static_cast<double>(watches_.size());
    return typed > 0 ? std::max(flow_->work(), 30 + static_cast<double>(model_.states())) + typed
                     : flow_->work();
}

void LoopFlow::restart(std::uint32_t seed, double time) {
    exogenous_.setSeed(seed);
    exogenous_.moveTo(time);
    flow_->restart();
    jump();
    for (RuleWatch& watch : watches_)
        watch.restart();
    crawl_ = 0;
    etaFault_.clear();
}

void LoopFlow::jump() {
    flow_->jump();
    if (allowance_)
        allowance_->forget();
}

double LoopFlow::nextStop(double time) const {
    const TimeGrid grid = model_.nodes.schedule.grid();
    return model_.isEuler ? grid.time(grid.atOrBefore(time) + 1) : exogenous_.nextChange();
}

bool LoopFlow::meetExogenous(double time, LoopState& state) {
    if (!hasCome(exogenous_.nextChange(), time))
        return false;
    if (addsNoise_ && model_.carriesError()) {
        const Vector before = exogenous_.sensorError();
        exogenous_.moveTo(time);
        const Vector change = inUnitsOf(state, exogenous_.sensorError() - before);
        state.error += model_.nodes.outputs.size() > 0 ? Vector(model_.nodes.outputs * change) : change;
    } else {
        exogenous_.moveTo(time);
    }
    jump();
    return true;
}

void LoopFlow::sense(LoopState& state) {
    if (allowance_)
        allowance_->forget();
    if (!addsNoise_)
        return;
    state.sensed.resize(state.x.size());
    for (Index i = 0; i < state.x.size(); ++i)
        state.sensed[i] = state.x[i] + inUnitsOf(state, exogenous_.sensorError()[i]);
}

std::int64_t LoopFlow::fittingExponent(const LoopState& state, double time) const {
    const double own =
        std::max({state.x.lpNorm<Eigen::Infinity>(), state.atSensor().lpNorm<Eigen::Infinity>(),
                  state.error.lpNorm<Eigen::Infinity>()});
    const double forcing = flow_->forcing(state, time);
    if (state.exponent == 0 && isInRange(std::max(own, forcing) * std::max(own, forcing)))
        return 0;
    // A state that has just reached zero moves on at the scale of the samples that drive it.
    const double size =
        own > 0 ? own : (model_.carriesError() ? state.lag : state.atActuator()).lpNorm<Eigen::Infinity>();
    std::optional<std::int64_t> order;
    if (size > 0 && std::isfinite(size))
        order = state.exponent + std::ilogb(size);
    if (forcing > 0 && std::isfinite(forcing))
        order = std::max<std::int64_t>(order.value_or(-4000), std::ilogb(forcing));
    if (!order || std::abs(*order) < 190 || !flow_->isLinear(state, *order < 0) || !watches_[0].isScalable())
        return 0;
    return std::abs(*order - state.exponent) < 100 ? state.exponent : *order;
}

double LoopFlow::expand(const LoopState& state, double time, double most, double expected) {
    const double least = leastStep(time);
    const Stretch& stretch = flow_->expand(state, time, {most, expected, least});
    return length_ =
               stretch.length > 0 && (!hasEta_ || followEtas(state, stretch, least)) ? stretch.length : 0.0;
}

bool LoopFlow::followEtas(const LoopState& state, const Stretch& stretch, double least) {
    const bool isTyped = model_.nodes.trigger.memory == Trigger::Memory::Typed;
    for (bool isStraight = model_.isEuler;;) {
        double share = 1;
        for (RuleWatch& watch : watches_) {
            const double own = watch.follow(state, least, isStraight);
            if (std::isnan(own)) {
                etaFault_ = watch.fault();
                return false;
            }
            share = std::min(share, own);
        }
        if (!isTyped || share == 1)
            return true;
        if (share * stretch.length >= least) {
            flow_->shorten(share);
            for (RuleWatch& watch : watches_)
                watch.shorten(share);
            return true;
        }
        // The terms overflow, or there is a singularity, which one tiny straight step leads past.
        isStraight = stretch.length <= 1e4 * least;
        flow_->shorten(isStraight ? std::min(1.0, least / stretch.length) : 1e-4);
    }
}

void LoopFlow::evaluate(double s, LoopState& state) {
    flow_->evaluate(s, state);
    for (size_t node = 0; node < watches_.size() && hasEta_; ++node)
        watches_[node].eta(state) = watches_[node].etaAt(s);
    sense(state);
}

bool LoopFlow::isEscaping(const LoopState& state, double time, double size) const {
    return !flow_->isLinear(state, false) && state.exponent == 0 &&
           1e-6 * std::max(time, timeScale_) * flow_->speed() > std::max(size, state.x.norm());
}

double LoopFlow::leastStep(double time) const {
    return 2e-15 * std::max(time, timeScale_) * static_cast<double>(1 << std::min(crawl_ / 32, 16));
}

bool LoopFlow::noteStep(double time, std::optional<double> length) {
    crawl_ = length && *length < 1e-9 * std::max(time, timeScale_) ? crawl_ + 1 : 0;
    return crawl_ < 3000;
}

} // namespace halfspace
