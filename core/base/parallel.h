#pragma once

#include <cstddef>
#include <functional>

namespace halfspace {

/// The number asked for; with 0, one for each core.
int threadCount(int wanted);

/// Calls work(index, thread) for each index below count, on up to threadCount(threads) threads, the caller's
/// among them. The first exception ends the work and is thrown again.
void parallelFor(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work);

} // namespace halfspace
