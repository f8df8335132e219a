#include "tests/monkey/watchdog.h"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <ctime>
#include <fstream>
#include <iostream>
#include <unistd.h>

namespace halfspace {

namespace {

constexpr std::chrono::milliseconds watchPeriod(50);
constexpr double waitPerStall = 10; // a thread that waits for a lock uses no processor time

double secondsOn(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

} // namespace

double residentMegabytes() {
    double reserved = 0;
    double pages = 0;
    std::ifstream("/proc/self/statm") >> reserved >> pages;
    return 1e-6 * pages * getpagesize();
}

Watchdog::Watchdog(Limits limits)
    : thread_([this, limits, watched = pthread_self()](const std::stop_token& stop) {
          watch(stop, limits, watched);
      }) {
    pulse_.callOnTimeout([this] { hasAnswered_ = true; });
    pulse_.start(watchPeriod);
}

QString Watchdog::summary() const {
    return QString::asprintf("The longest stall was %.1f s, and memory grew by %.0f MB at most.",
                             longestStall_.load(), mostGrowth_.load());
}

void Watchdog::watch(const std::stop_token& stop, Limits limits, pthread_t watched) {
    clockid_t work{};
    pthread_getcpuclockid(watched, &work);
    const double firstSize = residentMegabytes();
    double workAtAnswer = secondsOn(work);
    double timeAtAnswer = secondsOn(CLOCK_MONOTONIC);
    for (; !stop.stop_requested(); std::this_thread::sleep_for(watchPeriod)) {
        if (hasAnswered_.exchange(false)) {
            workAtAnswer = secondsOn(work);
            timeAtAnswer = secondsOn(CLOCK_MONOTONIC);
        }
        longestStall_ = std::max(longestStall_.load(), secondsOn(work) - workAtAnswer);
        mostGrowth_ = std::max(mostGrowth_.load(), residentMegabytes() - firstSize);
        const char* fault = mostGrowth_ > limits.growth    ? "Memory grows."
                            : longestStall_ > limits.stall ? "The window's thread stalls."
                            : secondsOn(CLOCK_MONOTONIC) - timeAtAnswer > waitPerStall * limits.stall
                                ? "The window's thread waits for something."
                                : nullptr;
        if (fault != nullptr) {
            std::cerr << fault << ' ' << summary().toStdString() << std::endl;
            pthread_kill(watched, SIGABRT); // which prints the stack of that thread
            return;
        }
    }
}

} // namespace halfspace
