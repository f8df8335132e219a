#include "core/sim/run_checks.h"

#include "core/base/limits.h"
#include "core/sim/run_keys.h"
#include "core/trigger/rule_checks.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

std::string disturbanceKey(size_t index) {
    return "disturbance." + std::to_string(index + 1);
}

/// It may leave out the controller's states.
void requireState(const Vector& state, StateLayout layout, const std::string& key) {
    if (layout.agents > 1 && state.size() != layout.size())
        throw InputError(key.substr(key.rfind('.') + 1) + " has " + std::to_string(state.size()) +
                             " entries but must be " + sizeName(layout.agents, layout.plant) +
                             ": a row for each agent.",
                         {key});
    requireShape(state, state.size() == layout.size() ? layout.size() : layout.plants(), 1, key,
                 layout.controller == 0
                     ? "one entry for each state"
                     : "one entry for each state of the plant, and if you like for the controller's too");
}

void validateExogenousShapes(const RunSettings& settings, const Plant& plant, StateLayout layout,
                             bool measuresOutputs) {
    const Index states = plant.states();
    if (!settings.disturbances.empty())
        requireCount(static_cast<std::int64_t>(settings.disturbances.size()), limits::disturbances,
                     "disturbances", "disturbance");
    for (size_t i = 0; i < settings.disturbances.size(); ++i)
        requireState(settings.disturbances[i].by, layout, disturbanceKey(i) + ".by");
    for (size_t i = 0; i < settings.setpoints.size(); ++i)
        requireShape(settings.setpoints[i].value, plant.outputs(), 1,
                     "setpoint." + std::to_string(i + 1) + ".value", "one entry for each output");

    const Observer& observer = settings.observer;
    if (observer.exists())
        requireShape(observer.L, states, plant.outputs(), "observer.L",
                     "one row for each state and one column for each row of C");
    if (observer.x0.size() > 0 && !observer.exists())
        throw InputError("The observer has a start but no gain L.", {"observer.x0"});
    if (observer.x0.size() > 0)
        requireShape(observer.x0, states, 1, "observer.x0", "one entry for each state");

    const Index given = settings.sensor.noise.size();
    const bool fits = given <= 1 || (given == states && !observer.exists() && !measuresOutputs);
    requireShape(settings.sensor.noise, fits ? given : plant.outputs(), 1, "sensor.noise",
                 "one value, or one for each measured signal");
}

void validateLossModel(const Network& network) {
    if (!network.losses.empty() && network.loss != 0)
        throw InputError("loss is either one chance or a list.", {"network.loss"});
    if (network.maxLosses && *network.maxLosses != std::floor(*network.maxLosses))
        throw InputError("max_losses must be a whole number.", {"network.max_losses"});
    const Matrix& chain = network.chain;
    if (chain.size() == 0)
        return;
    const Index chances = std::ssize(network.chances());
    requireShape(chain, chances, chances, "network.chain", "a row and a column for each entry of loss");
    for (Index row = 0; row < chances; ++row) {
        if (std::abs(chain.row(row).sum() - 1) > 1e-9)
            throw InputError("Each row of chain must sum to 1, but row " + std::to_string(row + 1) +
                                 " sums to " + pretty(chain.row(row).sum(), 10) + ".",
                             cellOf("network.chain", row, 0));
    }
}

void validateNetwork(const Network& network) {
    validateRanges(keysToRead(network), "network");
    validateLossModel(network);
    if (network.drop.size() > limits::droppedPackets)
        throw InputError("drop lists more packets than the limit of " + prettyCount(limits::droppedPackets) +
                             ".",
                         {"network.drop"});
    for (const std::int64_t number : network.drop) {
        if (number < 1)
            throw InputError("drop counts packets from 1; the sample of t = 0 cannot be lost.",
                             {"network.drop"});
    }
}

void validateDrawCount(double duration, double step, const std::string& key) {
    if (duration / step > static_cast<double>(limits::noiseDraws) * (1 + 1e-13))
        throw InputError("A step of " + pretty(step) + " s takes " + pretty(duration / step) +
                             " draws of noise; the limit is 1e7 a run.",
                         {key});
}

void validateDisturbance(const Disturbance& disturbance, const RunSettings& settings,
                         const std::string& key) {
    using Kind = Disturbance::Kind;
    validateRanges(keysToRead(disturbance), key);
    if (disturbance.until && *disturbance.until <= disturbance.from)
        throw InputError("until must come after from, which is " + pretty(disturbance.from) + " s.",
                         {key + ".until"});
    if (disturbance.by.lpNorm<Eigen::Infinity>() > 1e250)
        throw InputError("by is too large for double precision.", {key + ".by"});
    if (disturbance.period.has_value() != (disturbance.kind == Kind::Sine))
        throw InputError(disturbance.period ? "Only a sine has a period." : "A sine needs its period.",
                         {key + ".period"});
    if (disturbance.step && disturbance.kind != Kind::Noise)
        throw InputError("Only noise has a step.", {key + ".step"});

    const double end = std::min(settings.horizon, disturbance.until.value_or(settings.horizon));
    if (disturbance.kind == Kind::Noise) {
        const double step = disturbance.step.value_or(settings.step);
        validateDrawCount(end - disturbance.from, step, key + ".step");
        if (disturbance.from < end && step < 1e-11 * end)
            throw InputError("step is lost in the rounding of the time.", {key + ".step"});
    }
    if (disturbance.period && settings.horizon / *disturbance.period > 1e6)
        throw InputError("A period of " + pretty(*disturbance.period) + " s fits " +
                             pretty(settings.horizon / *disturbance.period) +
                             " times into the horizon; the limit is 1e6.",
                         {key + ".period"});
}

void validateEventCount(const std::string& what, double longest, const RunSettings& settings,
                        const std::string& key) {
    const double interval = std::max(longest, settings.timing == Timing::Continuous ? 0 : settings.step);
    if (settings.horizon / interval > static_cast<double>(limits::events + 1) * (1 + 1e-13))
        throw InputError(what + " of " + pretty(longest) + " s makes " + pretty(settings.horizon / interval) +
                             " events; the limit is 1e6 events a run.",
                         {key});
}

} // namespace

void validateRunShapes(const RunSettings& settings, const Plant& plant, StateLayout layout,
                       bool measuresOutputs) {
    validateExogenousShapes(settings, plant, layout, measuresOutputs);
    requireState(settings.x0, layout, "run.x0");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireState(settings.kicks[i].by, layout, "run.kicks." + std::to_string(i + 1) + ".by");
}

void validateStepCount(double horizon, double step, const std::string& key) {
    if (horizon / step > static_cast<double>(limits::steps) * (1 + 1e-13))
        throw InputError("A horizon of " + pretty(horizon) + " s takes " + pretty(horizon / step) +
                             " steps of " + pretty(step) + " s; the limit is 1e8 steps a run.",
                         {key});
}

void validate(const RunSettings& settings, const Loop& loop) {
    validate(settings, loop.ownPlant(), loop.layout(), loop.controller.isDynamic());
}

void validate(const RunSettings& settings, const Plant& plant, StateLayout layout, bool measuresOutputs) {
    validateRunShapes(settings, plant, layout, measuresOutputs);
    for (size_t i = 0; i < settings.setpoints.size(); ++i)
        validateRanges(keysToRead(settings.setpoints[i]), "setpoint." + std::to_string(i + 1));
    validateRanges(keysToRead(settings), "run");
    if (settings.timing != Timing::Continuous)
        validateStepCount(settings.horizon, settings.step, "run.step");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        validateRanges(keysToRead(settings.kicks[i]), "run.kicks." + std::to_string(i + 1));
    validateNetwork(settings.network);
    for (size_t i = 0; i < settings.disturbances.size(); ++i)
        validateDisturbance(settings.disturbances[i], settings, disturbanceKey(i));
    validateRanges(keysToRead(settings.sensor), "sensor");
    if (settings.sensor.isNoisy())
        validateDrawCount(settings.horizon, settings.sensor.step.value_or(settings.step), "sensor.step");
}

void validate(const Rule& rule, const RunSettings& settings, const std::string& key) {
    validate(rule, key);
    if (rule.check)
        validateStepCount(settings.horizon, *rule.check, key + ".check");
    const auto period = rule.values.find("period");
    if (period != rule.values.end() && rule.deadband == 0)
        validateEventCount("A period", std::max(period->second, rule.minInterval), settings, key + ".period");
    if (rule.maxInterval)
        validateEventCount("A max_interval", *rule.maxInterval, settings, key + ".max_interval");
}

} // namespace halfspace
