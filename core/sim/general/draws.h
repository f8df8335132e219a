#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace halfspace {

/// Random numbers that depend only on the seed, their purpose and their number, never on what was drawn
/// before. So every rule meets the same noise, and a replay can draw it again instead of keeping it.
class Draws {
public:
    enum Purpose : std::uint8_t { Loss, Jitter, StudyRun, SensorNoise, DisturbanceNoise, LossChain };

    Draws(std::uint32_t seed, Purpose purpose, std::uint32_t channel = 0)
        : key_(mixed(std::uint64_t{seed} << 32 | std::uint64_t{channel} << 8 | purpose)) {}

    /// The output of SplitMix64 with that number.
    std::uint64_t bits(std::int64_t number) const {
        return mixed(key_ + static_cast<std::uint64_t>(number + 1) * 0x9e3779b97f4a7c15);
    }

    /// In [0, 1).
    double uniform(std::int64_t number) const { return static_cast<double>(bits(number) >> 11) * 0x1p-53; }

    /// By the Box–Muller transform.
    double normal(std::int64_t number) const {
        return std::sqrt(-2 * std::log(1 - uniform(2 * number))) *
               std::cos(2 * std::numbers::pi * uniform(2 * number + 1));
    }

private:
    static std::uint64_t mixed(std::uint64_t z) {
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        z = (z ^ z >> 27) * 0x94d049bb133111eb;
        return z ^ z >> 31;
    }

    std::uint64_t key_;
};

} // namespace halfspace
