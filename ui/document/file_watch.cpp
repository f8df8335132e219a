#include "ui/document/file_watch.h"

#include <QFileInfo>

namespace halfspace {

FileWatch::FileWatch(const Document& document, std::function<void()> changed) {
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this, &document, changed = std::move(changed)] {
        const QFileInfo file(document.path());
        const Stamp now{document.path(), file.lastModified(), file.size()};
        // An editor may empty or remove the file on the way to saving it.
        if (std::exchange(seen_, now) == now && std::exchange(reported_, now) != now)
            changed();
    });
    QObject::connect(&document, &Document::fileStateChanged, &timer_, [this, &document] {
        if (document.path().isEmpty())
            timer_.stop();
        else if (!timer_.isActive())
            timer_.start(150);
    });
}

} // namespace halfspace
