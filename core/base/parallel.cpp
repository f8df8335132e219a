#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace halfspace {

int threadCount(int wanted) {
    return wanted > 0 ? wanted : static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void parallelFor(std::size_t count, int threads, const std::function<void(std::size_t, int)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto drain = [&](int thread) {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                work(index, thread);
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> others; // their destructors wait, should this thread throw
    for (int thread = 1; thread < threadCount(threads) && static_cast<std::size_t>(thread) < count; ++thread)
        others.push_back(std::async(std::launch::async, drain, thread));
    drain(0);
    for (auto& other : others)
        other.get();
}

} // namespace halfspace
