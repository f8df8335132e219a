#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

namespace halfspace {

/// Thrown by a computation whose Job was cancelled.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// A handle through which another thread watches and cancels a computation. A cancelled computation throws
/// Cancelled at its next check. All members are thread-safe.
class Job {
public:
    /// A job is cancelled when its parent is, but counts its own progress. The parent must outlive it.
    explicit Job(const Job* parent = nullptr) : parent_(parent) {}

    void cancel() { cancelled_ = true; }
    bool isCancelled() const { return cancelled_ || (parent_ != nullptr && parent_->isCancelled()); }

    /// The computation announces its units of work with expect(), and reports those done with finish().
    void expect(std::int64_t units) { total_ += units; }
    void finish(std::int64_t units) { done_ += units; }
    /// Finished units divided by expected units; 0 while none are expected.
    double progress() const {
        return total_ > 0 ? static_cast<double>(done_) / static_cast<double>(total_) : 0.0;
    }

private:
    const Job* parent_;
    std::atomic<bool> cancelled_ = false;
    std::atomic<std::int64_t> done_ = 0;
    std::atomic<std::int64_t> total_ = 0;
};

/// Throws Cancelled if there is a job and it was cancelled.
inline void throwIfCancelled(const Job* job) {
    if (job != nullptr && job->isCancelled())
        throw Cancelled();
}

} // namespace halfspace
