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

void validateExogenousShapes(const RunSettings& settings, const Plant& plant) {
    const Index states = plant.states();
    if (!settings.disturbances.empty())
        requireCount(static_cast<std::int64_t>(settings.disturbances.size()), limits::disturbances,
                     "disturbances", "disturbance");
    for (size_t i = 0; i < settings.disturbances.size(); ++i)
        requireShape(settings.disturbances[i].by, states, 1, disturbanceKey(i) + ".by",
                     "one entry for each state");

    const Observer& observer = settings.observer;
    if (observer.exists())
        requireShape(observer.L, states, plant.outputs(), "observer.L",
                     "one row for each state and one column for each row of C");
    if (observer.x0.size() > 0 && !observer.exists())
        throw InputError("The observer has a start but no gain L.", {"observer.x0"});
    if (observer.x0.size() > 0)
        requireShape(observer.x0, states, 1, "observer.x0", "one entry for each state");

    const Index given = settings.sensor.noise.size();
    const bool fits = given <= 1 || (given == states && !observer.exists());
    requireShape(settings.sensor.noise, fits ? given : plant.outputs(), 1, "sensor.noise",
                 "one value, or one for each measured signal");
}

void validateNetwork(const Network& network) {
    validateRanges(keysToRead(network), "network");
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

void validateRunShapes(const RunSettings& settings, const Plant& plant) {
    const Index states = plant.states();
    validateExogenousShapes(settings, plant);
    requireShape(settings.x0, states, 1, "run.x0", "one entry for each state");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireShape(settings.kicks[i].by, states, 1, "run.kicks." + std::to_string(i + 1) + ".by",
                     "one entry for each state");
}

void validateStepCount(double horizon, double step, const std::string& key) {
    if (horizon / step > static_cast<double>(limits::steps) * (1 + 1e-13))
        throw InputError("A horizon of " + pretty(horizon) + " s takes " + pretty(horizon / step) +
                             " steps of " + pretty(step) + " s; the limit is 1e8 steps a run.",
                         {key});
}

void validate(const RunSettings& settings, const Plant& plant) {
    validateRunShapes(settings, plant);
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
    const auto period = rule.values.find("period");
    if (period != rule.values.end() && rule.deadband == 0)
        validateEventCount("A period", std::max(period->second, rule.minInterval), settings, key + ".period");
    if (rule.maxInterval)
        validateEventCount("A max_interval", *rule.maxInterval, settings, key + ".max_interval");
}

} // namespace halfspace
