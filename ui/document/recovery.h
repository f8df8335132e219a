#pragma once

#include "ui/document/document.h"

#include <QLockFile>
#include <QTimer>

namespace halfspace {

/// Keeps a copy of unsaved work for as long as it lives. A copy that outlives its program means a crash.
class Recovery : public QObject {
public:
    explicit Recovery(Document& document);
    ~Recovery() override;

    /// Writes or removes the copy now, which otherwise happens shortly after each edit.
    void flush();

    /// Whether a program that is no longer running has left work behind.
    bool hasLeftovers() const;
    /// Puts the newest such work in the document, as modified, and says whether there was any.
    bool restore();

private:
    QStringList leftovers() const;

    Document& document_;
    QString file_;
    QLockFile lock_;
    QTimer delay_;
};

} // namespace halfspace
