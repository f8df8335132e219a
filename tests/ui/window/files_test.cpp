#include "core/files/atomic_file.h"
#include "tests/ui/window/window_driver.h"
#include "ui/export/csv.h"
#include "ui/pages/export_dialog.h"

#include <QClipboard>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QTemporaryDir>
#include <QTimer>

namespace halfspace {

class FilesTest : public QObject {
    Q_OBJECT

    static void answerNextQuestion(QMessageBox::StandardButton answer) {
        QTimer::singleShot(0, [answer] {
            qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(answer)->click();
        });
    }

    static void drop(QWidget* target, const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(target, &enter);
        QApplication::sendEvent(target, &release);
    }

    QTemporaryDir folder_;

private slots:
    void savedWorkReopens() {
        WindowDriver user;
        user.typeInField("run.horizon", "1/3");
        QVERIFY(user.window().isWindowModified());
        QVERIFY(user.window().files().saveTo(folder_.filePath("third.toml")));
        QVERIFY(!user.window().isWindowModified());
        user.press(Qt::Key_N, Qt::ControlModifier);
        QCOMPARE(user.scenario().run.horizon, 20);

        QMenu recent;
        user.window().files().fillRecentMenu(recent);
        recent.actions().front()->trigger();
        CHECK_NEAR(user.scenario().run.horizon, 1.0 / 3, 0);
        CHECK_SHOWS(user.window().windowTitle(), "third.toml");
    }

    void unsavedWorkGoesOnlyWithConsent() {
        WindowDriver user;
        user.typeInField("run.horizon", "7");
        answerNextQuestion(QMessageBox::Cancel);
        QVERIFY(!user.window().close());
        answerNextQuestion(QMessageBox::Cancel);
        user.window().files().open("example:scalar");
        QCOMPARE(user.scenario().run.horizon, 7);
        answerNextQuestion(QMessageBox::Discard);
        user.window().files().open("example:scalar");
        QCOMPARE(user.scenario().plant.states(), 1);
    }

    void failuresAreSaidAndLoseNothing() {
        WindowDriver user;
        user.typeInField("run.horizon", "7");
        QVERIFY(!user.window().files().saveTo(folder_.filePath("missing/plant.toml")));
        CHECK_SHOWS(user.text("notice"), "Cannot write");
        writeAtomically(folder_.filePath("broken.toml"), "[plant]\nA = [[0, 1]\n");
        user.window().files().open(folder_.filePath("broken.toml"));
        CHECK_SHOWS(user.text("notice"), "line");
        QCOMPARE(user.scenario().run.horizon, 7);
    }

    void filesCanBeDropped() {
        WindowDriver user;
        drop(&user.window(), test::sourcePath("resources/examples/kicks.toml"));
        QTRY_COMPARE(user.scenario().run.kicks.size(), 2U);
        writeAtomically(folder_.filePath("gain.csv"), "k1;k2\r\n1,5;2\r\n");
        drop(user.find<QAbstractScrollArea>("K")->viewport(), folder_.filePath("gain.csv"));
        QCOMPARE(user.scenario().K, Matrix({{1.5, 2}}));
    }

    void exportingEverythingReplacesNothing() {
        WindowDriver user(exampleScenario("paper", {"study.runs=2", "run.horizon=2"}));
        QDir(folder_.path()).mkpath("halfspace-figures");
        ExportDialog* dialog = ExportDialog::open(user.workspace(), "all", &user.window());
        user.settle();
        QVERIFY(dialog->exportTo(folder_.path()));
        QVERIFY(QDir(folder_.filePath("halfspace-figures")).isEmpty());
        QVERIFY(QFile::exists(folder_.filePath("halfspace-figures-2/region.pdf")));
    }

    void theDialogExportsWhatTheScreenShows() {
        WindowDriver user;
        user.press(Qt::Key_Right);
        user.press(Qt::Key_T, Qt::ControlModifier);
        const QByteArray onScreen = figureCsv(user.view("region")->figure());
        ExportDialog* dialog = ExportDialog::open(user.workspace(), "region", &user.window());
        user.settle();
        QCOMPARE(user.find<QLabel>("preview")->pixmap().toImage().pixelColor(1, 1), QColor(Qt::white));
        user.click("Copy");
        QVERIFY(QApplication::clipboard()->mimeData()->data("image/svg+xml").contains("<svg"));
        user.choose("Format", "CSV");
        QVERIFY(dialog->exportTo(folder_.filePath("region.csv")));
        QCOMPARE(contentsOf(folder_.filePath("region.csv")), onScreen);
        QVERIFY(!dialog->exportTo(folder_.filePath("missing/region.csv")));
        CHECK_SHOWS(user.text("export message"), "Cannot write");
    }
};

HALFSPACE_TEST(FilesTest)

} // namespace halfspace

#include "files_test.moc"
