#include "ui/document/recovery.h"

#include "core/base/input_error.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/text/text_file.h"
#include "ui/document/storage.h"

#include <QDir>
#include <QUrl>
#include <QUuid>

namespace halfspace {

namespace {

// A copy starts with two comments: the path of the document's own file, and a digest of what that held.
const QString originMark = "# Unsaved changes to: ";
const QString digestMark = "# Which held: ";

QDir recoveryFolder() {
    return storageFolder() + "/recovery";
}

} // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      file_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".toml")),
      lock_(file_ + ".lock") {
    recoveryFolder().mkpath(".");
    lock_.tryLock();
    delay_.setSingleShot(true);
    delay_.setInterval(500);
    connect(&delay_, &QTimer::timeout, this, [this] {
        if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            delay_.start();
        else
            beginFlush();
    });
    for (const auto signal : {&Document::changed, &Document::fileStateChanged}) {
        connect(&document, signal, this, [this] {
            if (!delay_.isActive())
                delay_.start();
        });
    }
}

Recovery::~Recovery() {
    if (delay_.isActive())
        flush();
}

void Recovery::release() {
    released_ = true;
    flush();
}

void Recovery::flush() {
    beginFlush();
    writing_ = {}; // which waits
}

void Recovery::beginFlush() {
    writing_ = {};
    if (released_ || !document_.isModified()) {
        QFile::remove(file_);
        return;
    }
    const QByteArray bytes = originMark.toUtf8() + QUrl::toPercentEncoding(document_.path(), "/") + '\n' +
                             digestMark.toUtf8() + document_.fileDigest() + '\n' +
                             writeScenario(document_.ownScenario()).toUtf8();
    writing_ = std::async(std::launch::async, [file = file_, bytes] {
        try {
            writeAtomically(file, bytes);
        } catch (const FileError& error) {
            qWarning("%s", error.what()); // editing goes on without the copy
        }
    });
}

QStringList Recovery::leftovers() const {
    QStringList files;
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0); // stale only if its process has gone
        if (file.filePath() != file_ && lock.tryLock())
            files << file.filePath();
    }
    return files;
}

bool Recovery::hasLeftovers() const {
    return !leftovers().isEmpty();
}

bool Recovery::restore() {
    for (const QString& file : leftovers()) {
        try {
            const QString text = readTextFile(file);
            const QString origin =
                text.startsWith(originMark) ? text.section('\n', 0, 0).mid(originMark.size()) : QString();
            document_.replace(parseScenario(text, {.checks = Checks::Shapes}).scenario,
                              QUrl::fromPercentEncoding(origin.toUtf8()));
            if (const QString second = text.section('\n', 1, 1); second.startsWith(digestMark))
                document_.setFileDigest(second.mid(digestMark.size()).toUtf8());
            document_.markModified();
            flush();
            if (QFile::exists(file_))
                QFile::remove(file);
            return true;
        } catch (const InputError&) {
            QFile::rename(file, file + ".unreadable");
        }
    }
    return false;
}

} // namespace halfspace
