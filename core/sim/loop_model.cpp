#include "core/sim/loop_model.h"

#include "core/base/assertion.h"
#include "core/linalg/linear_algebra.h"
#include "core/sim/engine/packed_matrix.h"
#include "core/sim/loop_state.h"

#include <algorithm>
#include <utility>

namespace halfspace {
namespace {

Matrix noiseGainOf(const Plant& plant, const RunSettings& settings) {
    const Vector& noise = settings.sensor.noise;
    if (!settings.sensor.isNoisy())
        return {};
    const Index signals = settings.observer.exists() ? plant.outputs() : plant.states();
    if (noise.size() == 1)
        return noise[0] * Matrix::Identity(signals, signals);
    if (noise.size() == signals)
        return noise.asDiagonal();
    return pseudoInverse(plant.C) * noise.asDiagonal(); // Cs = y + noise
}

} // namespace

void Controller::inputFor(const Vector& sample, std::int64_t exponent, Vector& input) const {
    input.resize(gain.rows());
    for (Index i = 0; i < input.size(); ++i) {
        input[i] = withSize(sample.size(), [&](auto n) {
            double sum = 0;
            for (Index k = 0; k < n; ++k)
                sum -= gain(i, k) * sample[k];
            return sum;
        });
        if (limit.size() > 0) {
            const double scaled = timesPowerOfTwo(limit[i], -exponent);
            input[i] = std::clamp(input[i], -scaled, scaled);
        }
    }
}

bool LoopModel::hasFastPath() const {
    const Trigger& trigger = node.trigger;
    const auto acts = [this](const Disturbance& d) { return d.from < horizon && !d.by.isZero(0); };
    return trigger.when.empty() && trigger.watched.size() == 0 && trigger.deadband == 0 &&
           trigger.minInterval <= node.schedule.check && trigger.maxInterval.value_or(never) >= horizon &&
           formulas.formulas.empty() && controller.limit.size() == 0 && channel.isPerfect() &&
           !sensor.isNoisy() && !sensor.observer.exists() &&
           std::none_of(exogenous.disturbances.begin(), exogenous.disturbances.end(), acts);
}

Controller controllerOf(const Loop& loop) {
    const Vector& limit = loop.plant.inputLimit;
    return {loop.K, limit.size() == 1 ? Vector::Constant(loop.inputs(), limit[0]) : limit};
}

ExogenousInputs exogenousInputsOf(const RunSettings& settings) {
    ExogenousInputs inputs{settings.kicks, settings.disturbances};
    std::erase_if(inputs.kicks, [&](const Kick& kick) { return kick.time >= settings.horizon; });
    std::stable_sort(inputs.kicks.begin(), inputs.kicks.end(),
                     [](const Kick& a, const Kick& b) { return a.time < b.time; });
    for (Disturbance& disturbance : inputs.disturbances)
        disturbance.step = disturbance.step.value_or(settings.step);
    return inputs;
}

Schedule scheduleOf(const Trigger& trigger, const RunSettings& settings) {
    Schedule schedule{.check = settings.timing == Timing::Continuous ? 0.0 : settings.step,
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
    return {.design = &loop,
            .formulas = loop.plant.dynamics,
            .exogenous = exogenousInputsOf(settings),
            .sensor = {noiseGainOf(loop.plant, settings), settings.sensor.step.value_or(settings.step),
                       settings.observer},
            .node = {std::move(trigger), schedule},
            .channel = settings.network,
            .controller = controllerOf(loop),
            .horizon = settings.horizon,
            .isEuler = settings.timing == Timing::Euler};
}

LoopModel foreseeable(LoopModel model) {
    model.exogenous = {};
    model.sensor = {};
    model.channel = {};
    return model;
}

} // namespace halfspace
