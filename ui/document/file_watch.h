#pragma once

#include "ui/document/document.h"

#include <QDateTime>
#include <QTimer>

namespace halfspace {

/// Calls back when the document's file may have changed, and has come to rest. It looks at the file's time
/// and size, which unlike the system's notifications also works on network folders and after a rename.
class FileWatch {
public:
    FileWatch(const Document& document, std::function<void()> changed);

private:
    struct Stamp {
        QString path;
        QDateTime written;
        qint64 size = 0;

        bool operator==(const Stamp&) const = default;
    };

    QTimer timer_;
    Stamp seen_;
    Stamp reported_;
};

} // namespace halfspace
