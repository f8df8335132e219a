#include "tests/ui/window/window_driver.h"
#include "ui/export/csv.h"
#include "ui/pages/export_dialog.h"

#include <QComboBox>
#include <QTableView>
#include <QTemporaryDir>

namespace halfspace {

class VerdictsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    QByteArray exportedCsv(WindowDriver& user, const QString& figure) {
        ExportDialog* dialog = ExportDialog::open(user.workspace(), figure, &user.window());
        user.settle();
        user.choose("Format", "CSV");
        const QString path = folder_.filePath(figure + ".csv");
        const bool written = user.find<QLabel>("preview")->isEnabled() && dialog->exportTo(path);
        delete dialog;
        return written ? contentsOf(path) : QByteArray();
    }

private slots:
    void aRunawayIsNotPraised() {
        WindowDriver user(exampleScenario("paper", {"rule.1.sigma=5"}));
        CHECK_SHOWS(user.text("verdict"), "Runs away from 2");
        CHECK_SHOWS(user.scores().section("Envelope", 0, 0), "⚠ runs away");
        user.click("badge.1");
        QVERIFY(!user.text("verdict").contains("saves"));
        user.click("badge.2");
        CHECK_SHOWS(user.text("verdict"), "× the J");
        user.click("score.1");
        QVERIFY(user.plot("lyapunov").x.range.to > 30);
    }

    void aRuleThatIsCheckedInStepsGetsNoTick() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        CHECK_SHOWS(user.scores(), "✓");
        user.workspace().document().edit("timing", [](Scenario& s) {
            s.run.timing = Timing::Sampled;
            s.run.step = 0.2;
        });
        user.settle();
        CHECK_SHOWS(user.text("verdict"), "with a check every 0.2 s");
        CHECK_SHOWS(user.text("verdict"), "covers continuous checks only");
        QVERIFY(!user.scores().contains("✓"));
        for (const QLabel* label : user.window().findChildren<QLabel*>())
            QVERIFY2(!label->isVisible() || !label->text().contains("✓"), qPrintable(label->text()));
        QVERIFY(findMark(user.plot("lyapunov"), "Decay bound") == nullptr);
    }

    void thePeriodicBaselineFollowsOnceTheEditsRest() {
        WindowDriver user;
        user.click("badge.1");
        const auto expected = [&] {
            const PeriodicBaseline clock =
                runPeriodicBaselines(makeLoop(user.scenario()), user.scenario())[0];
            return "periodic sampling needs N = " + periodicBaselineText(clock);
        };
        QTRY_VERIFY(user.text("verdict").contains(expected()));
        user.workspace().document().edit("σ", [](Scenario& s) { s.rules[0].values["sigma"] = 0.5; });
        user.settle();
        QVERIFY(user.text("verdict").contains("N = …") ||
                user.text("verdict").contains(expected())); // never stale
        QTRY_VERIFY(user.text("verdict").contains(expected()));

        user.window().showPage(Page::Energy);
        QTRY_VERIFY_WITH_TIMEOUT(user.workspace().results().periodicBaselinesOfStudy() != nullptr, 60'000);
        CHECK_SHOWS(user.textInside("Energy"),
                    periodicBaselineText(user.workspace().results().periodicBaselinesOfStudy()->front()));
    }

    void anUnstableLoopIsDrawn() {
        WindowDriver user;
        const Points before = pointsOf(user.plot("phase"), "Directional");
        // A − BK has the poles 1 and 2, and x = 5eᵗ(1, 1) − e²ᵗ(1, 2).
        user.workspace().document().edit("K", [](Scenario& s) { s.K.setZero(); });
        user.settle();
        CHECK_SHOWS(user.text("verdict"), "Not stable");
        QVERIFY(!user.view("phase")->isDimmed() && !user.view("lyapunov")->isDimmed());
        QVERIFY(user.view("region")->figure().plots.empty() && user.view("events")->figure().plots.empty());
        const QPointF end = pointsOf(user.plot("lyapunov"), "Continuous feedback").back();
        const double slow = 5 * std::exp(end.x());
        const double fast = std::exp(2 * end.x());
        CHECK_NEAR(end.y(), std::log10(std::hypot(slow - fast, slow - 2 * fast)), 1e-9);
        CHECK_RELATIVE(pointsOf(user.plot("phase"), "Continuous feedback").back().x(), slow - fast, 1e-9);
        QCOMPARE(exportedCsv(user, "phase"), figureCsv(user.view("phase")->figure()));
        QVERIFY(exportedCsv(user, "region").isEmpty());

        user.workspace().document().edit("K", [](Scenario& s) { s.K << -1, 4; });
        user.settle();
        QCOMPARE(pointsOf(user.plot("phase"), "Directional"), before);
        QVERIFY(!user.view("region")->isDimmed() && user.plot("events").x.range == Span({0, 10}));
    }

    void anExportShowsTheWindowsInstant() {
        WindowDriver user;
        user.workspace().clock().seek(14.54);
        user.workspace().setZoom("phase", 0, Ranges{{-1, 1}, {-1, 1}});
        const QByteArray live = exportedCsv(user, "live");
        for (const char* figure : {"region", "phase", "lyapunov", "events"}) {
            const QByteArray onScreen = figureCsv(user.view(figure)->figure());
            QVERIFY2(live.contains(onScreen.mid(onScreen.indexOf('\n'))), figure);
        }
        QCOMPARE(user.workspace().viewOf("all").of("phase").zoom.at(0).x.to, 1);
    }

    void thePolicyListNamesWhatRuns() {
        WindowDriver user(exampleScenario("two-inputs", {"gate.policy=builtin:network", "run.horizon=2"}));
        user.press(Qt::Key_4, Qt::ControlModifier);
        QCOMPARE(user.find<QComboBox>("Policy")->currentText(), "Adversary");
        QTest::keyClick(user.find<QComboBox>("Policy"), Qt::Key_Up); // to the network
        user.settle();
        QCOMPARE(user.find<QComboBox>("Policy")->currentText(), "Adversary");
        CHECK_SHOWS(user.text("verdict"), "the adversary runs in its place");
        CHECK_SHOWS(user.text("verdict"), "just inside what a gate admits");
    }

    void theGatesPlotsKeepTheirHeightOnAProjector() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        user.press(Qt::Key_4, Qt::ControlModifier);
        user.press(Qt::Key_F5);
        user.window().showNormal();
        user.window().resize(1366, 768);
        QTRY_COMPARE(user.window().height(), 768);
        QTRY_VERIFY(user.view("gate")->figureLayout().frames[0].area.height() > 165);
    }

    void aNewPlantStartsAtItsOwnBeginning() {
        WindowDriver user;
        user.workspace().clock().seek(14);
        user.workspace().document().edit("cell", [](Scenario& s) { s.plant.A(1, 0) = -2.1; });
        user.settle();
        QCOMPARE(user.workspace().clock().time(), 14);
        user.workspace().document().edit("plant", [](Scenario& s) {
            s.plant.A *= 1e3;
            s.plant.B *= 1e3;
            s.run.horizon = 0.05;
        });
        user.settle();
        const double time = user.workspace().clock().time();
        QVERIFY(time > 0 && time < user.workspace().results().live->runs()[0].eventTimes.at(0));
        CHECK_SHOWS(user.text("time"), " ms");
    }
};

HALFSPACE_TEST(VerdictsTest)

} // namespace halfspace

#include "verdicts_test.moc"
