#include "ui/document/computation.h"

#include <cfenv>

namespace halfspace {

namespace {

constexpr qint64 graceMilliseconds = 150;

} // namespace

Computation::Computation(Failure fail) : fail_(std::move(fail)) {
    thread_.setMaxThreadCount(1);
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, [this] { job_->cancel(); });
}

Computation::~Computation() {
    cancel();
    thread_.waitForDone();
}

void Computation::request(Work work) {
    if (!isBusy())
        sinceDelivery_.start();
    waiting_ = std::move(work);
    if (!job_)
        startWaiting();
    else if (!grace_.isActive())
        grace_.start(static_cast<int>(std::max<qint64>(0, graceMilliseconds - sinceStart_.elapsed())));
}

void Computation::deliverEarly(const Job& job, Delivery delivery) {
    // The job outlives this call, which is queued ahead of finish().
    QMetaObject::invokeMethod(
        this,
        [&job, delivery = std::move(delivery)] {
            if (!job.isCancelled())
                delivery();
        },
        Qt::QueuedConnection);
}

void Computation::cancel() {
    waiting_ = nullptr;
    if (job_)
        job_->cancel();
}

void Computation::startWaiting() {
    job_ = std::make_shared<Job>();
    sinceStart_.start();
    // Windows starts Qt's threads with a lower x87 precision, at which MinGW's exp, pow and sin round
    // otherwise.
    std::fenv_t arithmetic;
    std::fegetenv(&arithmetic);
    thread_.start([this, arithmetic, job = job_, work = std::exchange(waiting_, nullptr)] {
        std::fesetenv(&arithmetic);
        Delivery delivery;
        std::exception_ptr error;
        try {
            delivery = work(*job);
        } catch (...) {
            error = std::current_exception();
        }
        QMetaObject::invokeMethod(
            this,
            [this, delivery = std::move(delivery), error = std::move(error)] { finish(delivery, error); },
            Qt::QueuedConnection);
    });
}

void Computation::finish(const Delivery& delivery, const std::exception_ptr& error) {
    grace_.stop();
    const bool cancelled = std::exchange(job_, nullptr)->isCancelled();
    const bool overtaken = waiting_ != nullptr;
    if (overtaken)
        startWaiting();
    if (delivery && !cancelled) {
        sinceDelivery_.start();
        delivery();
    } else if (error && !cancelled && !overtaken) {
        fail_(error);
    }
}

} // namespace halfspace
