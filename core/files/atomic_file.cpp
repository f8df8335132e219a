#include "core/files/atomic_file.h"

#include <QFileInfo>
#include <QSaveFile>

namespace halfspace {

void writeAtomically(const QString& path, const QByteArray& bytes) {
    // The rename would put a plain file in the place of a device or pipe.
    if (const QFileInfo old(path); old.exists() && !old.isFile())
        throw FileError(path, old.isDir() ? "it is a folder." : "it is not an ordinary file.");
    QSaveFile file(path);
    // commit() does not notice a failure of its own last flush.
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() ||
        !file.commit())
        throw FileError(path, file.errorString() + '.');
}

QString unusedPath(const QString& path) {
    QString free = path;
    for (int number = 2; QFileInfo::exists(free); ++number)
        free = path + "-" + QString::number(number);
    return free;
}

} // namespace halfspace
