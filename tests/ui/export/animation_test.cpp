#include "core/files/atomic_file.h"
#include "tests/ui/figure_checks.h"
#include "ui/export/animation.h"

#include <QImage>
#include <QScopeGuard>
#include <QTemporaryDir>

namespace halfspace {

class AnimationTest : public QObject {
    Q_OBJECT

    QString animate(const QString& path, const ExportProgress& progress = {}) const {
        const FigureKind& kind = figureKind("region");
        return exportAnimation({kind, results_, {}, makePageSetup("301x201px", kind)}, {{0, 2}, 0.4}, path,
                               progress)
            .path;
    }

    const Results results_ = computeResults(exampleScenario("paper"), Need::Live);

private slots:
    void filmsHaveTheirFrames() {
        NEED_PROGRAM("ffprobe");
        const QTemporaryDir folder;
        const auto probe = [&](const QString& name) {
            return outputOf("ffprobe", {"-v", "error", "-count_frames", "-show_entries",
                                        "stream=width,height,nb_read_frames", "-of", "csv=p=0",
                                        animate(folder.filePath(name))})
                .trimmed();
        };
        QCOMPARE(probe("a film.gif"), "301,201,10");
        QCOMPARE(probe("-film.mp4"), "302,202,10");
    }

    void withoutFfmpegThereAreNumberedFrames() {
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        const QTemporaryDir folder;
        qputenv("PATH", folder.path().toUtf8());
        const QDir frames(animate(folder.filePath("film.gif")));
        QCOMPARE(frames.dirName(), "film-frames");
        QCOMPARE(frames.entryList({"frame-*.png"}).size(), 10);
        QVERIFY(QImage(frames.filePath("frame-00001.png")) != QImage(frames.filePath("frame-00010.png")));
    }

    void cancellingLeavesTheOlderFile() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("film.gif"), "older");
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, animate(folder.filePath("film.gif"), [](double share) { return share < 0.5; }));
        QCOMPARE(QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot),
                 QStringList{"film.gif"});
        QCOMPARE(contentsOf(folder.filePath("film.gif")), "older");
        QVERIFY_THROWS_EXCEPTION(FileError, animate(folder.filePath("missing/film.gif")));
    }
};

HALFSPACE_TEST(AnimationTest)

} // namespace halfspace

#include "animation_test.moc"
