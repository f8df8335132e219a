#pragma once

#include "core/base/matrix.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace halfspace {

enum class Timing {
    Continuous, ///< exact flow; an event is the first zero of the margin
    Sampled,    ///< exact flow; the rule is checked at multiples of the step
    Euler       ///< forward Euler; the rule is checked before each step, and J is a left Riemann sum
};

/// A jump of the state. It comes before a transmission or check of the same instant.
struct Kick {
    double time = 0;
    Vector by;
};

/// From that time on, the wanted output r has this value. Before the first setpoint it is 0.
struct Setpoint {
    double time = 0;
    Vector value;
};

/// The channel from the sensor to the actuator. Packets are numbered from 1, in the order in which they
/// leave.
struct Network {
    /// What the actuator does from when a lost packet would have arrived until another one does.
    enum class OnLoss { Hold, Zero };
    /// Which waiting node goes when the channel is free.
    enum class Access {
        Priority,    ///< the lowest number
        RoundRobin,  ///< the next after the last one served
        LargestError ///< try-once-discard
    };

    double delay = 0;
    double jitter = 0;                 ///< a uniform draw from [0, jitter] is added to the delay
    double loss = 0;                   ///< the chance that a packet is lost
    std::vector<std::int64_t> drop{};  ///< packets that are lost for certain
    std::optional<double> retry{};     ///< so long after a lost packet, a fresh sample is sent
    std::vector<double> losses{};      ///< in place of `loss`, chances that the packets take in turn
    Matrix chain{};                    ///< in place of taking turns, a transition matrix over those chances
    std::optional<double> maxLosses{}; ///< after so many losses in a row, the next packet arrives
    OnLoss onLoss = OnLoss::Hold;
    double airtime = 0; ///< each packet keeps the channel busy for so long
    Access access = Access::Priority;

    /// `losses`, or else `loss` alone.
    std::vector<double> chances() const { return losses.empty() ? std::vector{loss} : losses; }
    bool losesPackets() const;
    /// Whether the fate of a packet can depend on the seed.
    bool losesAtRandom() const;
    /// Whether every packet arrives at once.
    bool isPerfect() const { return delay == 0 && jitter == 0 && !losesPackets(); }
};

/// A term w that is added to ẋ for from ≤ t < until.
struct Disturbance {
    enum class Kind {
        Step, ///< w = by
        Sine, ///< w = by·sin(2π(t − from)/period)
        Noise ///< w = by·ξ/√step, with a standard normal ξ drawn every step
    };

    Kind kind = Kind::Step;
    Vector by{};
    double from = 0;
    std::optional<double> until{};
    std::optional<double> period{};
    std::optional<double> step{}; ///< by default the run's
};

struct Sensor {
    Vector noise{}; ///< its standard deviation: none, one value, or one for each measured signal
    std::optional<double> step{}; ///< between draws; by default the run's

    bool isNoisy() const { return !noise.isZero(0); }
};

/// At the sensor, x̂' = Ax̂ + Bû + L(y − Cx̂), where û is the input that the sensor believes is applied.
struct Observer {
    Matrix L{};  ///< empty for no observer
    Vector x0{}; ///< empty for C⁺Cx₀

    bool exists() const { return L.size() > 0; }
};

struct RunSettings {
    Vector x0;
    double horizon = 50;
    Timing timing = Timing::Continuous;
    double step = 0.001;
    std::vector<Kick> kicks{};
    Network network{};
    std::vector<Disturbance> disturbances{};
    Sensor sensor{};
    Observer observer{};
    std::uint32_t seed = 1; ///< of all that is random in a run
    std::vector<Setpoint> setpoints{};
};

bool operator==(const Kick& a, const Kick& b);
bool operator==(const Network& a, const Network& b);
bool operator==(const Setpoint& a, const Setpoint& b);
bool operator==(const Disturbance& a, const Disturbance& b);
bool operator==(const RunSettings& a, const RunSettings& b);

} // namespace halfspace
