#include "ui/editors/wait.h"

#include "ui/document/computation.h"

#include <QApplication>
#include <QProgressDialog>
#include <QThread>

namespace halfspace {

Wait::Wait(QString label) : label_(std::move(label)) {
    elapsed_.start();
}

Wait::~Wait() = default;

void Wait::run(const std::function<void(Job&)>& work) {
    std::exception_ptr error;
    Job job;
    Computation computation([&error](const std::exception_ptr& thrown) { error = thrown; });
    // The work has a job of its own, so that the computation stays busy until a cancelled work has ended.
    computation.request([&work, &job](Job& /*own*/) {
        work(job);
        return Computation::Delivery();
    });
    while (computation.isBusy()) {
        QThread::msleep(dialog_ ? 10 : 1);
        if (advance(job.progress()) || job.isCancelled())
            continue;
        job.cancel(); // a step of linear algebra may still have to end
        dialog_->setLabelText("Stopping…");
        dialog_->show();
    }
    throwIfCancelled(&job);
    if (error)
        std::rethrow_exception(error);
}

bool Wait::advance(double share) {
    if (!dialog_ && elapsed_.elapsed() > Computation::noticeableMilliseconds) {
        dialog_ = std::make_unique<QProgressDialog>(label_, "Cancel", 0, 0, QApplication::activeWindow());
        dialog_->setWindowModality(Qt::ApplicationModal);
        dialog_->show();
    }
    if (dialog_ && share > 0 &&
        !dialog_->wasCanceled()) { // without a maximum, the bar only shows that work goes on
        dialog_->setMaximum(100);
        dialog_->setValue(static_cast<int>(99 * share));
    }
    QApplication::processEvents(dialog_ ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents);
    return !dialog_ || !dialog_->wasCanceled();
}

} // namespace halfspace
