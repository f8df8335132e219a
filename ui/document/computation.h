#pragma once

#include "core/base/job.h"

#include <QElapsedTimer>
#include <QThreadPool>
#include <QTimer>

#include <functional>
#include <memory>

namespace halfspace {

/// Runs one piece of work at a time off the window's thread; of those that wait, only the latest. Work that a
/// newer request overtakes may finish if it is quick, so that views move during a drag, and else is
/// cancelled.
class Computation : public QObject {
public:
    /// Runs on the window's thread.
    using Delivery = std::function<void()>;
    using Work = std::function<Delivery(Job&)>;
    /// Gets what the work threw, unless that was Cancelled or a newer request waits.
    using Failure = std::function<void(const std::exception_ptr&)>;

    /// The user is told of a wait that is longer than this.
    static constexpr qint64 noticeableMilliseconds = 300;

    explicit Computation(Failure fail);
    ~Computation() override;

    void request(Work work);
    /// For the work, on its own thread: delivers something ahead of its result.
    void deliverEarly(const Job& job, Delivery delivery);
    /// Nothing more is delivered until the next request.
    void cancel();

    bool isBusy() const { return waiting_ || (job_ && !job_->isCancelled()); }
    /// Whether nothing has been delivered for so long that the user should be told.
    bool isSlow() const { return isBusy() && sinceDelivery_.elapsed() > noticeableMilliseconds; }
    double progress() const { return job_ && !waiting_ ? job_->progress() : 0.0; }

private:
    void startWaiting();
    void finish(const Delivery& delivery, const std::exception_ptr& error);

    Failure fail_;
    Work waiting_;
    std::shared_ptr<Job> job_;
    QElapsedTimer sinceStart_;
    QElapsedTimer sinceDelivery_;
    QTimer grace_;
    QThreadPool thread_;
};

} // namespace halfspace
