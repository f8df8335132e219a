#pragma once

#include <QApplication>
#include <QClipboard>
#include <QFileOpenEvent>
#include <QKeyEvent>
#include <QMimeData>
#include <QMouseEvent>
#include <QPointer>

#include <exception>
#include <functional>

namespace halfspace {

/// An application that outlives an exception which no event handler has caught, and an empty paste.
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
        if (pastesNothing(*receiver, *event))
            return true;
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
    /// The text boxes of Qt 6.4 read the clipboard's first format, and crash if it has none.
    static bool pastesNothing(const QObject& receiver, const QEvent& event) {
        const QObject* box = &receiver;
        QClipboard::Mode source = QClipboard::Selection;
        if (event.type() == QEvent::KeyPress) {
            const auto& key = static_cast<const QKeyEvent&>(event);
            if (!key.matches(QKeySequence::Paste))
                return false;
            if (key.keyCombination() != (Qt::CTRL | Qt::SHIFT | Qt::Key_Insert))
                source = QClipboard::Clipboard;
        } else if (event.type() == QEvent::MouseButtonRelease &&
                   static_cast<const QMouseEvent&>(event).button() == Qt::MiddleButton) {
            box = receiver.parent(); // of the viewport
        } else {
            return false;
        }
        if (box == nullptr || !(box->inherits("QTextEdit") || box->inherits("QPlainTextEdit")))
            return false;
        const QMimeData* data = clipboard()->mimeData(source);
        return data != nullptr && data->formats().isEmpty();
    }

    QPointer<QObject> listener_;
    Report report_;
    QPointer<QObject> opener_;
    std::function<void(const QString&)> open_;
};

} // namespace halfspace
