#pragma once

#include "ui/export/figure_export.h"

namespace halfspace {

/// Told the share that is done; returns false to cancel, and the export then throws Cancelled.
using ExportProgress = std::function<bool(double)>;

struct Animation {
    Span times;         ///< of the run
    double seconds = 0; ///< how long it plays; 0 for real time if that takes 2 to 30 s, and else 10 s
    int framesPerSecond = 25;

    int frames() const;
};

inline bool isFilmEnding(const QString& ending) {
    return QStringList{"gif", "mp4"}.contains(ending, Qt::CaseInsensitive);
}

/// Throws InputError unless the span runs forward, within the horizon.
void checkAnimationTimes(Span times, double horizon);

/// Empty if ffmpeg is neither beside the program nor on the PATH.
QString ffmpegPath();

struct WrittenExport {
    QString path;
    QStringList remarks;
};

/// Writes a .gif or .mp4 through ffmpeg; without it, numbered PNG frames in a new folder named after the
/// file. Throws InputError, FileError or Cancelled, and then leaves nothing behind.
WrittenExport exportAnimation(FigureExport plan, const Animation& animation, const QString& path,
                              const ExportProgress& progress);

} // namespace halfspace
