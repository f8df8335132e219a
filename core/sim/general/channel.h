#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"

#include <span>

namespace halfspace {

/// The packets under way from the sensor nodes to the actuator, and their losses.
class Channel {
public:
    struct Sample {
        double arrival = 0;
        std::int64_t number = 0;
        size_t node = 0;
        bool isLost = false;       ///< it is under way only so that the actuator can miss it
        Vector value;              ///< see SampleHold
        std::int64_t exponent = 0; ///< see LoopState
    };

    explicit Channel(Network network);

    void restart(std::uint32_t seed);

    /// Decides the fate of the next packet, and puts it on its way.
    Packet send(double time, size_t node, const Vector& value, std::int64_t exponent);

    /// Their values may be changed.
    std::span<Sample> underWay() { return {samples_.data(), count_}; }
    double nextArrival() const;

    /// Takes the next packet off the channel. It holds until the next one is sent.
    const Sample& receive();

private:
    bool losesNext();

    Network network_;
    std::vector<double> chances_;
    std::uint32_t seed_ = 0;
    std::int64_t sent_ = 0;
    std::int64_t lossesInARow_ = 0;
    size_t turn_ = 0;             ///< the chance that the next packet takes
    std::vector<Sample> samples_; ///< a heap of `count_`, earliest first; the rest are kept for reuse
    size_t count_ = 0;
};

} // namespace halfspace
