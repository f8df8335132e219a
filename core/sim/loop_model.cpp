#include "core/sim/loop_model.h"

#include "core/base/assertion.h"
#include "core/formula/series/expansion.h"
#include "core/linalg/linear_algebra.h"
#include "core/sim/engine/packed_matrix.h"
#include "core/sim/steady_state.h"

#include <algorithm>
#include <utility>

namespace halfspace {
namespace {

Matrix noiseGainOf(const Loop& loop, const RunSettings& settings) {
    if (!settings.sensor.isNoisy())
        return {};
    const Plant& plant = loop.plant;
    const bool measuresOutputs = settings.observer.exists() || loop.controller.isDynamic();
    const Vector& given = settings.sensor.noise;
    const Vector noise = given.size() == 1
                             ? Vector::Constant(measuresOutputs ? plant.outputs() : plant.states(), given[0])
                             : Vector(given.replicate(loop.layout().agents, 1));
    if (settings.observer.exists() || (noise.size() == plant.states() && !measuresOutputs))
        return noise.asDiagonal();
    return pseudoInverse(plant.C) * noise.asDiagonal(); // Cs = y + noise
}

void widen(Vector& vector, Index size) {
    if (vector.size() < size)
        vector.conservativeResizeLike(Vector::Zero(size));
}

template <class Timed>
void keepInOrder(std::vector<Timed>& list, double horizon) {
    std::erase_if(list, [&](const Timed& entry) { return entry.time >= horizon; });
    std::stable_sort(list.begin(), list.end(),
                     [](const Timed& a, const Timed& b) { return a.time < b.time; });
}

} // namespace

void Controller::demandFor(const Vector& sample, std::int64_t exponent, Vector& input) const {
    input.resize(gain.rows());
    if (law && exponent == 0) { // a state that needs scaling is so small that the law is its linearisation
        formula::Expansion values(*law);
        for (int i = 0; i < sample.size(); ++i)
            values.input(i)[0] = sample[i];
        values.expandOrder(0);
        for (Index i = 0; i < input.size(); ++i)
            input[i] = values.output(static_cast<size_t>(i))[0];
        return;
    }
    for (Index i = 0; i < input.size(); ++i) {
        input[i] = withSize(sample.size(), [&](auto n) {
            double sum = 0;
            for (Index k = 0; k < n; ++k)
                sum -= gain(i, k) * sample[k];
            return sum;
        });
    }
}

std::pair<double, double> Controller::range(Index input, const LoopState& state) const {
    const double steady = state.steadyInput.size() > 0 ? state.steadyInput[input] : 0.0;
    if (!state.isInputZeroed && limit.size() == 0)
        return {-never, never};
    const double most = state.isInputZeroed ? 0.0 : limit[input];
    return {timesPowerOfTwo(-most - steady, -state.exponent),
            timesPowerOfTwo(most - steady, -state.exponent)};
}

void Controller::clip(Vector& input, const LoopState& state) const {
    for (Index i = 0; i < input.size() && (limit.size() > 0 || state.isInputZeroed); ++i) {
        const auto [least, most] = range(i, state);
        input[i] = std::clamp(input[i], least, most);
    }
}

Index LoopModel::anchor() const {
    Index leader = 0;
    return design->graph.rowwise().sum().minCoeff(&leader) == 0 ? leader : 0;
}

LoopState LoopModel::startingAt(const Vector& x0) const {
    Vector x = x0;
    widen(x, states());
    Vector from;
    if (design->hasAgents()) {
        const Index size = design->unit.states();
        from = x.segment(anchor() * size, size);
        x -= from.replicate(design->graph.rows(), 1);
    }
    LoopState state = LoopState::startingAt(x);
    state.anchor = from;
    const auto count = static_cast<Index>(nodes.count());
    if (carriesError()) {
        state.error = Vector::Zero(design->signalCount());
        state.lag = Vector::Zero(channel.isPerfect() ? 0 : design->signalCount());
    }
    if (nodes.areSeveral())
        state.memories = Vector::Zero(count);
    if (nodes.areSeveral() || nodes.trigger.memory == Trigger::Memory::Typed)
        state.sentAt = Vector::Zero(count);
    return state;
}

bool LoopModel::hasFastPath() const {
    const Trigger& trigger = nodes.trigger;
    const auto acts = [this](const Disturbance& d) { return d.from < horizon && !d.by.isZero(0); };
    const bool isPlainRule = trigger.when.empty() && trigger.watched.size() == 0 && trigger.deadband == 0 &&
                             !trigger.isSelfTriggered && trigger.minInterval <= nodes.schedule.check &&
                             trigger.maxInterval.value_or(never) >= horizon;
    const bool isPlainFeedback = !controller.law && controller.limit.size() == 0 && !carriesError() &&
                                 channel.isPerfect() && channel.airtime == 0 && !sensor.isNoisy() &&
                                 !sensor.observer.exists();
    return isPlainRule && isPlainFeedback && formulas.formulas.empty() && exogenous.setpoints.empty() &&
           design->cost.Q.size() + design->cost.R.size() == 0 &&
           std::none_of(exogenous.disturbances.begin(), exogenous.disturbances.end(), acts);
}

Controller controllerOf(const Loop& loop) {
    const Vector& limit = loop.plant.inputLimit;
    Controller controller{.gain = loop.K,
                          .limit = limit.size() == 1 ? Vector::Constant(loop.inputs(), limit[0]) : limit,
                          .law = loop.law};
    if (const Index own = loop.compensator.states(); own > 0) {
        controller.feedback = Matrix::Zero(loop.inputs(), loop.states());
        controller.feedback.rightCols(own) = loop.compensator.C;
        controller.drive = -loop.BK.bottomRows(own);
    }
    return controller;
}

ExogenousInputs exogenousInputsOf(const Loop& loop, const RunSettings& settings) {
    ExogenousInputs inputs{settings.kicks, settings.disturbances, steadyStatesOf(loop, settings.setpoints)};
    keepInOrder(inputs.kicks, settings.horizon);
    keepInOrder(inputs.setpoints, settings.horizon);
    for (Kick& kick : inputs.kicks)
        widen(kick.by, loop.states());
    for (Disturbance& disturbance : inputs.disturbances) {
        disturbance.step = disturbance.step.value_or(settings.step);
        widen(disturbance.by, loop.states());
    }
    return inputs;
}

RunSettings timedBy(const std::optional<double>& check, RunSettings settings) {
    if (!check)
        return settings;
    settings.sensor.step = settings.sensor.step.value_or(settings.step);
    for (Disturbance& disturbance : settings.disturbances) {
        if (disturbance.kind == Disturbance::Kind::Noise)
            disturbance.step = disturbance.step.value_or(settings.step);
    }
    settings.timing = Timing::Sampled;
    settings.step = *check;
    return settings;
}

Schedule scheduleOf(const Trigger& trigger, const RunSettings& settings) {
    Schedule schedule{.check =
                          trigger.check.value_or(settings.timing == Timing::Continuous ? 0.0 : settings.step),
                      .earliest = std::max(trigger.minInterval, trigger.period.value_or(0)),
                      .latest = trigger.maxInterval.value_or(never),
                      .retry = settings.network.retry.value_or(never)};
    if (trigger.period && trigger.deadband == 0) // there is nothing to check
        schedule.latest = std::min(schedule.latest, std::exchange(schedule.earliest, never));
    return schedule;
}

LoopModel describeLoop(const Loop& loop, Trigger trigger, const RunSettings& settings) {
    HALFSPACE_ASSERT(settings.horizon > 0 && settings.step > 0);
    const Schedule schedule = scheduleOf(trigger, settings);
    const bool isEuler = settings.timing == Timing::Euler && !trigger.check;
    LoopModel model{
        .design = &loop,
        .formulas = loop.plant.dynamics,
        .exogenous = exogenousInputsOf(loop, settings),
        .sensor = {noiseGainOf(loop, settings), settings.sensor.step.value_or(settings.step),
                   settings.observer},
        .nodes = {std::move(trigger), schedule, loop.hasSeveralNodes() ? loop.nodes : NodeSignals()},
        .channel = settings.network,
        .hold = loop.controller.hold,
        .controller = controllerOf(loop),
        .horizon = settings.horizon,
        .isEuler = isEuler};
    if (loop.hasSeveralNodes() && loop.controller.isDynamic()) {
        model.nodes.outputs = loop.plant.C;
        model.controller.gain = loop.compensator.D;
        model.controller.drive = -loop.compensator.B;
    }
    return model;
}

LoopModel foreseeable(LoopModel model) {
    model.exogenous = {};
    model.sensor = {};
    model.channel = {};
    return model;
}

} // namespace halfspace
