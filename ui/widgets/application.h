#pragma once

#include <QApplication>
#include <QFileOpenEvent>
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

    /// macOS hands files to a running program as events, from the Finder and the Dock.
    void sendFilesTo(QObject& opener, std::function<void(const QString&)> open) {
        opener_ = &opener;
        open_ = std::move(open);
    }

    bool event(QEvent* event) override {
        if (event->type() != QEvent::FileOpen || opener_ == nullptr)
            return QApplication::event(event);
        // Later, since opening may ask a question.
        QMetaObject::invokeMethod(
            opener_, [this, path = static_cast<QFileOpenEvent*>(event)->file()] { open_(path); },
            Qt::QueuedConnection);
        return true;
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
    QPointer<QObject> opener_;
    std::function<void(const QString&)> open_;
};

} // namespace halfspace
