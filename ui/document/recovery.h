#pragma once

#include "ui/document/document.h"

#include <QLockFile>
#include <QTimer>

#include <future>

namespace halfspace {

/// Keeps a copy of unsaved work until the user lets it go. A copy that outlives its program means a failure.
class Recovery : public QObject {
public:
    explicit Recovery(Document& document);
    ~Recovery() override;

    /// Writes or removes the copy now, which otherwise happens shortly after each edit.
    void flush();
    /// Removes the copy for good, after a close that the user has accepted.
    void release();

    /// Whether a program that is no longer running has left work behind.
    bool hasLeftovers() const;
    /// Puts the newest such work in the document, as modified, and says whether there was any.
    bool restore();

private:
    /// The disk is waited for on another thread, so that a drag does not stutter.
    void beginFlush();
    QStringList leftovers() const;

    Document& document_;
    QString file_;
    QLockFile lock_;
    QTimer delay_;
    bool released_ = false;
    std::future<void> writing_;
};

} // namespace halfspace
