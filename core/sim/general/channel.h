#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"

#include <vector>

namespace halfspace {

/// The packets under way from the sensor to the actuator. Their numbers count from 1.
class Channel {
public:
    struct Sample {
        double arrival = 0;
        std::int64_t number = 0;
        Vector value;
        std::int64_t exponent = 0; ///< see LoopState
    };

    explicit Channel(Network network);

    void restart(std::uint32_t seed);

    /// Decides the fate of the next packet, which carries the state's held sample, and puts it on its way.
    Packet send(double time, const LoopState& state);

    size_t underWay() const { return count_; }
    double nextArrival() const;

    /// Takes the next packet off the link. It holds until the next one is sent.
    const Sample& receive();

private:
    Network network_;
    std::uint32_t seed_ = 0;
    std::int64_t sent_ = 0;
    std::vector<Sample>
        samples_; ///< a heap of `count_`, earliest first; the rest keep their memory for reuse
    size_t count_ = 0;
};

} // namespace halfspace
