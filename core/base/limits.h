#pragma once

#include <cstddef>
#include <cstdint>

/// The largest sizes that Halfspace accepts. Larger input is refused with an InputError. A run that reaches
/// a limit on the way ends with Status::Limit.
namespace halfspace::limits {

inline constexpr int states = 100;
inline constexpr int inputs = 100;
inline constexpr int rules = 16;
inline constexpr std::int64_t events = 1'000'000;
inline constexpr std::int64_t steps = 100'000'000;
inline constexpr int disturbances = 16;
inline constexpr std::int64_t noiseDraws = 10'000'000; ///< of one source in one run
inline constexpr std::size_t packetsUnderWay = 100'000;
inline constexpr std::size_t droppedPackets = 10'000;
inline constexpr std::int64_t runs = 1'000'000;
inline constexpr std::int64_t textBytes = 8LL << 20;
inline constexpr std::int64_t policyBytes = 64LL << 20;
inline constexpr std::size_t replayBytes = std::size_t{256} << 20; ///< of one run that is kept for drawing

} // namespace halfspace::limits
