#include "tests/ui/window/window_driver.h"
#include "ui/editors/wait.h"

#include <QApplication>
#include <QProgressDialog>
#include <QPushButton>
#include <QThread>

namespace halfspace {

class FittingTest : public QObject {
    Q_OBJECT

private slots:
    void fitIsOneStepAndSaysWhatItChose() {
        WindowDriver user;
        const Scenario before = user.scenario();
        user.click("Fit");
        QCOMPARE(user.scenario().run.horizon, 15.0); // the poles are −1/2 ± i√3/2
        CHECK_SHOWS(user.text("notice"), "T = 15 s");
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scenario() == before);
    }

    void aLongWaitCanBeCancelled() {
        WindowDriver user;
        QTimer watcher;
        connect(&watcher, &QTimer::timeout, [] {
            if (auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget()))
                dialog->findChild<QPushButton*>()->click();
        });
        watcher.start(10);
        user.workspace().attempt([] {
            Wait("Working…").run([](Job& job) {
                while (!job.isCancelled())
                    QThread::msleep(1);
            });
        });
        CHECK_SHOWS(user.text("notice"), "Cancelled. Nothing was changed.");
    }

    void leavingAPageStopsItsWork() {
        WindowDriver user(exampleScenario("paper", {"study.runs=1000000", "run.horizon=500"}));
        const Workbench& workbench = user.workspace().workbench();
        user.window().showPage(Page::Energy);
        QTRY_VERIFY(workbench.slowProgress(Need::Study));
        user.window().showPage(Page::Live);
        QTRY_VERIFY(!workbench.slowProgress(Need::Study));
        QVERIFY(!workbench.results().study);
    }
};

HALFSPACE_TEST(FittingTest)

} // namespace halfspace

#include "fitting_test.moc"
