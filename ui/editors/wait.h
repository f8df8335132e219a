#pragma once

#include "core/base/job.h"

#include <QElapsedTimer>
#include <QString>

#include <functional>
#include <memory>

class QProgressDialog;

namespace halfspace {

/// The user's wait for something that they asked for, such as a fit, an import or an export. The window goes
/// on painting but takes no input. Once the wait is long enough to notice, it shows progress and Cancel.
class Wait {
public:
    explicit Wait(QString label);
    ~Wait();

    /// Does the work off the window's thread. Throws what the work throws, and Cancelled.
    void run(const std::function<void(Job&)>& work);

    /// For work that needs the window's thread: shows the share that is done, and says whether to go on.
    bool advance(double share);

private:
    QString label_;
    QElapsedTimer elapsed_;
    std::unique_ptr<QProgressDialog> dialog_;
};

} // namespace halfspace
