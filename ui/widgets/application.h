#pragma once

#include <QApplication>
#include <QPointer>

#include <exception>
#include <functional>

namespace halfspace {

/// An application that outlives an exception which no event handler has caught.
class Application : public QApplication {
public:
    using QApplication::QApplication;
    using Report = std::function<void(const std::exception_ptr&)>;

    /// For as long as the listener lives. Without one, exceptions pass.
    void sendFailuresTo(QObject& listener, Report report) {
        listener_ = &listener;
        report_ = std::move(report);
    }

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (const std::exception&) {
            if (listener_ == nullptr)
                throw;
            // Later, since the failure may have come in the midst of painting.
            QMetaObject::invokeMethod(
                listener_, [this, error = std::current_exception()] { report_(error); },
                Qt::QueuedConnection);
            return true;
        }
    }

private:
    QPointer<QObject> listener_;
    Report report_;
};

} // namespace halfspace
