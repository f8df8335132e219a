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

/// The link from the sensor to the actuator.
struct Network {
    double delay = 0;
    double jitter = 0;                ///< a uniform draw from [0, jitter] is added to the delay
    double loss = 0;                  ///< the chance that a packet is lost
    std::vector<std::int64_t> drop{}; ///< packets that are lost for certain; the first after t = 0 is 1
    std::optional<double> retry{};    ///< so long after a lost packet, a fresh sample is sent

    bool isPerfect() const { return delay == 0 && jitter == 0 && loss == 0 && drop.empty(); }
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
};

bool operator==(const Kick& a, const Kick& b);
bool operator==(const Network& a, const Network& b);
bool operator==(const Disturbance& a, const Disturbance& b);
bool operator==(const RunSettings& a, const RunSettings& b);

} // namespace halfspace
