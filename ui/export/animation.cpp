#include "ui/export/animation.h"

#include "core/base/input_error.h"
#include "core/files/atomic_file.h"
#include "core/text/table.h"
#include "ui/export/interruption.h"
#include "ui/export/picture.h"
#include "ui/export/unwritable.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace halfspace {

namespace {

void report(const ExportProgress& progress, double share) {
    if (DeferredInterruption::isPending() || (progress && !progress(share)))
        throw Cancelled();
}

void runFfmpeg(const QStringList& arguments, const QString& folder, const QString& path,
               const ExportProgress& progress) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.start(ffmpegPath(), QStringList{"-nostdin", "-loglevel", "error"} + arguments);
    while (!process.waitForFinished(50) && process.state() != QProcess::NotRunning) {
        if (DeferredInterruption::isPending() || (progress && !progress(0.95))) {
            process.kill();
            process.waitForFinished();
            throw Cancelled();
        }
    }
    if (process.error() == QProcess::FailedToStart || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        throw FileError(path,
                        "ffmpeg failed. " +
                            QString::fromLocal8Bit(process.readAllStandardError()).trimmed().right(300));
}

/// Returns the name of the film, in the folder of the frames.
QString encode(const QString& folder, int framesPerSecond, const QString& path,
               const ExportProgress& progress) {
    const QStringList frames{"-framerate", QString::number(framesPerSecond), "-i", "frame-%05d.png"};
    if (path.endsWith(".gif", Qt::CaseInsensitive)) {
        runFfmpeg(frames + QStringList{"-vf", "palettegen=max_colors=128", "palette.png"}, folder, path,
                  progress);
        runFfmpeg(frames + QStringList{"-i", "palette.png", "-lavfi",
                                       "paletteuse=dither=none:diff_mode=rectangle", "film.gif"},
                  folder, path, progress);
        return "film.gif";
    }
    // Players want even sides and 4:2:0 colour.
    runFfmpeg(frames + QStringList{"-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white", "-pix_fmt", "yuv420p",
                                   "-movflags", "+faststart", "film.mp4"},
              folder, path, progress);
    return "film.mp4";
}

QString keepFrames(QTemporaryDir& frames, const QString& path) {
    const QFileInfo file(path);
    QString folder = unusedPath(file.dir().filePath(file.completeBaseName() + "-frames"));
    if (!QDir().rename(frames.path(), folder))
        throw FileError(folder, "The folder cannot be made.");
    frames.setAutoRemove(false);
    QFile::setPermissions(folder, QFile::permissions(file.absolutePath()));
    return folder;
}

} // namespace

int Animation::frames() const {
    const double playing = seconds > 0                                   ? seconds
                           : times.length() >= 2 && times.length() <= 30 ? times.length()
                                                                         : 10;
    return static_cast<int>(std::clamp(playing * framesPerSecond, 2.0, 99'999.0));
}

void checkAnimationTimes(Span times, double horizon) {
    if (!(times.length() > 0) || times.from < 0 || times.to > horizon)
        throw InputError(
            ("An animation must end after it starts, between 0 and the horizon of " + shown(horizon) + " s.")
                .toStdString());
}

QString ffmpegPath() {
    const QString beside = QStandardPaths::findExecutable("ffmpeg", {QCoreApplication::applicationDirPath()});
    return beside.isEmpty() ? QStandardPaths::findExecutable("ffmpeg") : beside;
}

WrittenExport exportAnimation(FigureExport plan, const Animation& animation, const QString& path,
                              const ExportProgress& progress) {
    checkAnimationTimes(animation.times, plan.results.model->scenario.run.horizon);
    const DeferredInterruption untilTheFramesAreGone;
    QTemporaryDir frames(QFileInfo(path).absoluteDir().filePath(".halfspace-XXXXXX"));
    if (!frames.isValid())
        throw FileError(path, frames.errorString());

    plan.view.window = animation.times;
    Figure figure;
    for (int frame = 0; frame < animation.frames(); ++frame) {
        report(progress, 0.9 * frame / animation.frames());
        plan.view.time = animation.times.at(static_cast<double>(frame) / (animation.frames() - 1));
        if (frame == 0 || figure.fleeting)
            figure = plan.figure();
        else
            plan.kind.move(figure, plan.results, plan.view);
        if (!toImage(figure, plan.page)
                 .save(frames.filePath(QString::asprintf("frame-%05d.png", frame + 1)), "PNG", 85))
            throw FileError(path, "A frame cannot be written. Is the disk full?");
    }
    const QStringList remarks = plan.remarksOn(figure) + unwritable(figure, plan.page, "png");
    if (ffmpegPath().isEmpty())
        return {keepFrames(frames, path), remarks};
    QFile film(frames.filePath(encode(frames.path(), animation.framesPerSecond, path, progress)));
    if (!film.open(QIODevice::ReadOnly))
        throw FileError(path, "ffmpeg wrote nothing.");
    writeAtomically(path, film.readAll());
    return {path, remarks};
}

} // namespace halfspace
