#include "ui/export/interruption.h"

#include <array>
#include <atomic>
#include <csignal>

namespace halfspace {

namespace {

#ifdef _WIN32
constexpr std::array endingSignals{SIGINT, SIGTERM, SIGBREAK};
#else
constexpr std::array endingSignals{SIGINT, SIGTERM, SIGHUP};
#endif

std::atomic<int> pendingSignal = 0;

void noteSignal(int number) {
    pendingSignal = number;
    std::signal(number, noteSignal); // Windows forgets a handler once it has been called
}

} // namespace

DeferredInterruption::DeferredInterruption() {
    for (const int number : endingSignals) {
        if (usualHandlers_.emplace_back(std::signal(number, noteSignal)) == SIG_IGN) // as under nohup
            std::signal(number, SIG_IGN);
    }
}

DeferredInterruption::~DeferredInterruption() {
    for (size_t i = 0; i < endingSignals.size(); ++i)
        std::signal(endingSignals[i], usualHandlers_[i]);
    if (const int number = pendingSignal.exchange(0))
        std::raise(number);
}

bool DeferredInterruption::isPending() {
    return pendingSignal != 0;
}

} // namespace halfspace
