#include "core/files/atomic_file.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>
#include <QThread>

namespace halfspace {
namespace {

#ifdef Q_OS_WIN
constexpr bool savingOnWindows = true;
#else
constexpr bool savingOnWindows = false;
#endif

/// Windows would take such a name for a device, or for a hidden part of another file.
void requireWindowsName(const QString& path) {
    static const QRegularExpression device(R"(^(CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9]) *(\.|$))",
                                           QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression forbidden(R"([<>:"|?*])");
    const QString name = QFileInfo(path).fileName();
    if (const QRegularExpressionMatch found = device.match(name); found.hasMatch())
        throw FileError(path, "Windows keeps the name " + found.captured(1) + " for a device.");
    if (const QRegularExpressionMatch found = forbidden.match(name); found.hasMatch())
        throw FileError(path, "Windows allows no " + found.captured() + " in the name of a file.");
}

} // namespace

void writeAtomically(const QString& path, const QByteArray& bytes) {
    if (savingOnWindows)
        requireWindowsName(path);
    // The rename would put a plain file in the place of a device or pipe.
    if (const QFileInfo old(path); old.exists() && !old.isFile())
        throw FileError(path, old.isDir() ? "it is a folder." : "it is not an ordinary file.");
    for (int attempt = 1;; ++attempt) {
        QSaveFile file(path);
        // commit() does not notice a failure of its own last flush.
        if (file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.flush() &&
            file.commit())
            return;
        if (!savingOnWindows || file.error() != QFile::RenameError || !QFileInfo::exists(path))
            throw FileError(path, file.errorString() + (file.errorString().endsWith('.') ? "" : "."));
        // Windows replaces no file that is open, and a virus scanner may have it for a moment.
        if (attempt == 5)
            throw FileError(path, "it cannot be replaced. If another program has it open, close it there.");
        QThread::msleep(50);
    }
}

QString unusedPath(const QString& path) {
    QString free = path;
    for (int number = 2; QFileInfo::exists(free); ++number)
        free = path + "-" + QString::number(number);
    return free;
}

} // namespace halfspace
