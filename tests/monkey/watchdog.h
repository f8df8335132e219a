#pragma once

#include <QTimer>

#include <atomic>
#include <pthread.h>
#include <thread>

namespace halfspace {

/// The memory that this process holds.
double residentMegabytes();

/// Aborts the thread that made it when that stops handling events, or when the process grows too much.
class Watchdog {
public:
    struct Limits {
        double stall;  ///< seconds of that thread's processor time, which a busy machine does not lengthen
        double growth; ///< megabytes
    };

    explicit Watchdog(Limits limits);

    QString summary() const;

private:
    void watch(const std::stop_token& stop, Limits limits, pthread_t watched);

    QTimer pulse_;
    std::atomic<bool> hasAnswered_ = false;
    std::atomic<double> longestStall_ = 0;
    std::atomic<double> mostGrowth_ = 0;
    std::jthread thread_;
};

} // namespace halfspace
