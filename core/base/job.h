#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

namespace halfspace {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// Lets another thread watch and cancel a computation, which then throws Cancelled.
class Job {
public:
    /// A job with a parent is cancelled with it, but counts its own progress.
    explicit Job(const Job* parent = nullptr) : parent_(parent) {}

    void cancel() { cancelled_ = true; }
    bool isCancelled() const { return cancelled_ || (parent_ != nullptr && parent_->isCancelled()); }

    void expect(std::int64_t units) { total_ += units; }
    void finish(std::int64_t units) { done_ += units; }
    double progress() const {
        return total_ > 0 ? static_cast<double>(done_) / static_cast<double>(total_) : 0.0;
    }

private:
    const Job* parent_;
    std::atomic<bool> cancelled_ = false;
    std::atomic<std::int64_t> done_ = 0;
    std::atomic<std::int64_t> total_ = 0;
};

inline void throwIfCancelled(const Job* job) {
    if (job != nullptr && job->isCancelled())
        throw Cancelled();
}

} // namespace halfspace
