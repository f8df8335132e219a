#include "core/sim/run_keys.h"

namespace halfspace {

// clang-format off
std::vector<Key> keysOf(Network& network) {
    using enum Key::Range;
    const bool isList = !network.losses.empty();
    return keyList(
        Key{"delay", &network.delay,
            {"Delay", "s", "The time that a packet takes from the sensor to the actuator"},
            NotNegative}.adds("delay"),
        Key{"jitter", &network.jitter,
            {"Jitter", "s", "A uniform draw from 0 to this is added to each packet's delay", "0"},
            NotNegative}.adds("delay"),
        Key{"loss", isList ? Key::Field(&network.losses) : &network.loss,
            {"Loss", "", "The chance that a packet is lost, from 0 to 1"},
            Chance}.adds("lost packets").since(isList ? 3 : 2),
        Key{"chain", &network.chain, {}, Chance}.since(3),
        Key{"max_losses", &network.maxLosses,
            {"Most losses in a row", "", "After so many losses in a row, the next packet arrives", "any"},
            NotNegative}.since(3),
        Key{"on_loss", choiceKey(network.onLoss, {"hold", "zero"}, "Hold the input\nZero the input"),
            {"On a loss", "", "What the actuator does from when a lost packet was due until another arrives"}}.since(3),
        Key{"drop", &network.drop,
            {"Lost packets", "", "The numbers of packets that are lost for certain; the first after t = 0 is 1",
             "Shift-click an event", "Packets have whole numbers."}}.adds("lost packets"),
        Key{"retry", &network.retry,
            {"Retry", "s", "So long after a lost packet, a fresh sample is sent", "never"}, Positive},
        Key{"airtime", &network.airtime, {"Airtime", "s", "Each packet keeps the one channel busy for so long", "0"},
            NotNegative}.adds("airtime").since(3),
        Key{"access", choiceKey(network.access, {"priority", "round-robin", "largest-error"},
                                "Priority\nRound-robin\nLargest error (TOD)"),
            {"Access", "", "Which waiting node goes when the channel is free"}}.since(3));
}

std::vector<Key> keysOf(Sensor& sensor) {
    using enum Key::Range;
    return keyList(
        Key{"noise", Key::OneOrEach{&sensor.noise},
            {"Noise", "", "The sensor's noise: one standard deviation, or one for each measured signal", "none"},
            NotNegative},
        Key{"step", &sensor.step,
            {"Noise step", "s", "The time between draws of the sensor's noise", "the run's step"}, Positive});
}

std::vector<Key> keysOf(Observer& observer) {
    return keyList(
        Key{"L", &observer.L},
        Key{"x0", &observer.x0,
            {"x̂₀", "", "The first estimate. Empty: the part of x₀ that the outputs show", "C⁺Cx₀"}});
}

std::vector<Key> keysOf(Disturbance& disturbance) {
    using enum Key::Range;
    using enum Key::Presence;
    return keyList(
        Key{"kind", choiceKey(disturbance.kind, {"step", "sine", "noise"}), {}, Any, Written},
        Key{"by", &disturbance.by,
            {"By", "", "What the disturbance adds to ẋ: one value for each state", "",
             "Give one value for each state."}, Any, Required}.ofEachAgent(),
        Key{"period", &disturbance.period, {"Period", "s", "Of the sine"},
            Positive}.onlyIf(disturbance.kind == Disturbance::Kind::Sine),
        Key{"step", &disturbance.step, {"Step", "s", "The time between draws", "the run's step"},
            Positive}.onlyIf(disturbance.kind == Disturbance::Kind::Noise),
        Key{"from", &disturbance.from, {"From", "s", "When the disturbance starts", "0"}, NotNegative},
        Key{"until", &disturbance.until, {"Until", "s", "When the disturbance ends", "the end"}, NotNegative});
}

std::vector<Key> keysOf(Kick& kick) {
    using enum Key::Range;
    using enum Key::Presence;
    return keyList(Key{"time", &kick.time, {"", "s"}, NotNegative, Required, 1},
            Key{"by", &kick.by, {}, Any, Required, 1}.ofEachAgent());
}

std::vector<Key> keysOf(Setpoint& setpoint) {
    using enum Key::Range;
    using enum Key::Presence;
    return keyList(Key{"time", &setpoint.time, {"From", "s", "When the setpoint begins to hold"}, NotNegative, Written, 3},
            Key{"value", &setpoint.value, {"r", "", "The wanted output", "", "Give one value for each output."},
                Any, Required, 3});
}

std::vector<Key> keysOf(RunSettings& run) {
    using enum Key::Range;
    using enum Key::Presence;
    return keyList(
        Key{"x0", &run.x0, {}, Any, Written, 1}.in(Scope::Start).ofEachAgent(),
        Key{"horizon", &run.horizon, {"T", "s", "T, the horizon: how long the run lasts"}, Positive, Written, 1},
        Key{"timing", choiceKey(run.timing, {"continuous", "sampled", "euler"}),
            {"Timing", "",
             "Continuous: exact events. Sampled: exact flow, checked at each step. Euler: forward Euler steps."},
            Any, Written, 1}.in(Scope::Timing),
        Key{"step", &run.step,
            {"Step", "s", "The time between checks of the rule, and by default between draws of noise"},
            Positive, Written, 1}.in(Scope::Timing),
        Key{"seed", seedKey(run.seed), {"Seed", "", "Of all that is random in a run"}}.usually(1));
}
// clang-format on

bool operator==(const Kick& a, const Kick& b) {
    return haveSameKeys(a, b);
}

bool operator==(const Setpoint& a, const Setpoint& b) {
    return haveSameKeys(a, b);
}

bool operator==(const Network& a, const Network& b) {
    return haveSameKeys(a, b);
}

bool operator==(const Disturbance& a, const Disturbance& b) {
    return haveSameKeys(a, b);
}

bool operator==(const RunSettings& a, const RunSettings& b) {
    return haveSameKeys(a, b) && haveSameKeys(a.sensor, b.sensor) && haveSameKeys(a.observer, b.observer) &&
           a.network == b.network && a.disturbances == b.disturbances && a.kicks == b.kicks &&
           a.setpoints == b.setpoints;
}

} // namespace halfspace
