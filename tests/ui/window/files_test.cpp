#include "core/files/atomic_file.h"
#include "tests/ui/window/window_driver.h"
#include "ui/document/storage.h"
#include "ui/export/csv.h"
#include "ui/export/picture.h"
#include "ui/pages/export_dialog.h"
#include "ui/widgets/application.h"

#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QListView>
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

    void nameNextFile(const QString& name) {
        QTimer::singleShot(0, [path = folder_.filePath(name)] {
            auto* chooser = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
            chooser->findChild<QListView*>("listView")->clearSelection();
            chooser->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            static_cast<QDialog*>(chooser)->accept();
        });
    }

    /// Where the chooser starts that the action opens.
    static QString firstFolderOf(const std::function<void()>& action) {
        QString folder;
        QTimer::singleShot(0, [&] {
            auto* chooser = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
            folder = chooser->directory().canonicalPath();
            chooser->reject();
        });
        action();
        return folder;
    }

    static QByteArray rig(const QByteArray& horizon) {
        return "# The rig\r\n[plant]\r\nA = '9.81/0.5' # g/l\r\nB = 1\r\n[controller]\r\nK = "
               "30\r\n[run]\r\nhorizon = " +
               horizon + " # s\r\n";
    }

    QString openRig(WindowDriver& user) {
        QString path = folder_.filePath("rig.toml");
        writeAtomically(path, rig("2"));
        user.window().files().open(path);
        user.settle();
        return path;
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

    void savingChangesOnlyWhatWasEdited() {
        WindowDriver user;
        const QString path = openRig(user);
        user.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(contentsOf(path), rig("2"));
        user.typeInField("run.horizon", "3");
        user.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(contentsOf(path), rig("3"));
        nameNextFile("sigma0.2");
        QVERIFY(user.window().files().saveAs());
        QCOMPARE(contentsOf(folder_.filePath("sigma0.2.toml")), rig("3"));
    }

    void everyChooserStartsAtTheDroppedScript() {
        WindowDriver user;
        FileCommands& files = user.window().files();
        QTemporaryDir course;
        const QString folder = QDir(course.path()).canonicalPath();
        writeAtomically(course.filePath("plant.m"), "A = [0 1; 0 0];\nB = [0; 1];\nK = [1 2];\n");
        drop(&user.window(), course.filePath("plant.m"));
        user.settle();
        QCOMPARE(firstFolderOf([&] { files.saveAs(); }), folder);
        QCOMPARE(firstFolderOf([&] { files.chooseAndOpen(); }), folder);
        QCOMPARE(firstFolderOf([&] { user.window().findChild<QAction*>("Export the rule as C")->trigger(); }),
                 folder);

        QVERIFY(course.remove());
        const QString instead = firstFolderOf([&] { files.saveAs(); });
        QVERIFY2(QFileInfo(instead).isWritable(), qPrintable(instead));
    }

    void theFollowedRuleIsWrittenAsC() {
        WindowDriver user;
        auto* action = user.window().findChild<QAction*>("Export the rule as C");
        user.workspace().changeOptions([](View& view) { view.focus = 2; });
        nameNextFile("lab");
        action->trigger();
        QVERIFY(contentsOf(folder_.filePath("lab.h")).contains("|e| >= sigma |x|"));
        CHECK_SHOWS(user.text("notice"), "Wrote lab.h: Isotropic");

        user.workspace().document().replace(exampleScenario("observer"));
        action->trigger();
        CHECK_SHOWS(user.text("notice"), "The observer cannot be written as C");
    }

    void aTextEditorDrivesTheWindow() {
        WindowDriver user;
        const QString path = openRig(user);
        writeAtomically(path, rig("2.5"));
        QTRY_COMPARE(user.scenario().run.horizon, 2.5);
        writeAtomically(path, rig("2.5.1"));
        QTRY_VERIFY(user.window().findChild<QLabel*>("notice")->text().contains("line 8"));
        QVERIFY(!user.window().files().save());
        QVERIFY(QFile::remove(path));
        QTRY_VERIFY(user.window().isWindowModified());
        writeAtomically(path, rig("4"));
        QTRY_COMPARE(user.scenario().run.horizon, 4);
        QVERIFY(!user.window().isWindowModified() &&
                !user.window().findChild<QLabel*>("notice")->isVisible());
    }

    void eitherVersionCanBeKept() {
        WindowDriver user;
        const QString path = openRig(user);
        user.typeInField("run.horizon", "3");
        writeAtomically(path, rig("4"));
        QVERIFY(!user.window().files().save());
        QCOMPARE(contentsOf(path), rig("4"));
        user.click("Act otherwise");
        QVERIFY(user.scenario().run.horizon == 4 && !user.window().isWindowModified());
        user.workspace().document().history().undo();
        QCOMPARE(user.scenario().run.horizon, 3);

        writeAtomically(path, rig("5.5"));
        QTRY_VERIFY(user.window().findChild<QLabel*>("notice")->text().contains("another program"));
        user.click("Act on the notice");
        QCOMPARE(contentsOf(path), rig("3"));
    }

    void aFailedActionEndsNothing() {
        const QDir copies(storageFolder() + "/recovery");
        QDir(copies).removeRecursively();
        WindowDriver user;
        user.typeInField("run.horizon", "7");
        static_cast<Application*>(QApplication::instance())
            ->sendFailuresTo(user.window(),
                             [&](const auto& error) { user.workspace().reportFailure(error); });
        QTimer::singleShot(0, [] { throw std::bad_alloc(); });
        QTRY_VERIFY(user.window().findChild<QLabel*>("notice")->text().contains("not enough memory"));
        QTRY_COMPARE(copies.entryList({"*.toml"}).size(), 1);
        answerNextQuestion(QMessageBox::Discard);
        QVERIFY(user.window().close());
        QVERIFY(copies.entryList({"*.toml"}).isEmpty());
    }

    void aFileFromTheFinderIsHandedOnAfterItsEvent() {
        auto* application = static_cast<Application*>(QApplication::instance());
        QObject opener;
        QString opened;
        application->sendFilesTo(opener, [&](const QString& path) { opened = path; });
        const QString path = folder_.filePath("my rig.toml");
        QFileOpenEvent event(path);
        QApplication::sendEvent(application, &event);
        QVERIFY(opened.isEmpty());
        QTRY_COMPARE(opened, path);
    }

    void aViewOfAnySizeCanBeCopied() {
        const QImage image = toImage({}, pageOfView({5120, 2880}));
        QVERIFY(image.width() >= 5120 && image.width() < 6000);
        QCOMPARE(pageOfView({640, 480}).pixels(), QSize(2000, 1500));
    }

    void anExportGetsItsEnding() {
        WindowDriver user;
        for (const auto& [typed, written] :
             {std::pair{"sigma0.2", "sigma0.2.pdf"}, {"plot.svg", "plot.svg"}}) {
            ExportDialog::open(user.workspace(), "phase", &user.window());
            user.settle();
            nameNextFile(typed);
            user.click("Export…");
            QVERIFY2(QFile::exists(folder_.filePath(written)), written);
        }
    }

    void anEndingThatNamesAFormatIsNeverDoubled() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=1"}));
        ExportDialog::open(user.workspace(), "poles", &user.window());
        user.settle();
        nameNextFile("still.gif");
        user.click("Export…");
        CHECK_SHOWS(user.text("export message"), "cannot be written as .gif");
        QVERIFY(QDir(folder_.path()).entryList({"still*"}).isEmpty());

        user.choose("Figure", "Phase");
        user.choose("Format", "Animation");
        nameNextFile("moving.svg");
        user.click("Export…");
        QVERIFY(contentsOf(folder_.filePath("moving.svg")).contains("<svg"));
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
