#include "tests/ui/window/window_driver.h"
#include "ui/pages/pages.h"

#include <QTabBar>
#include <QTabWidget>

namespace halfspace {

class PagesTest : public QObject {
    Q_OBJECT

private slots:
    void theAnalysisHasThePapersNumbers() {
        WindowDriver user;
        user.press(Qt::Key_2, Qt::ControlModifier);
        CHECK_SHOWS(user.textInside("Answers"), "Directional, σ = 0.1 | Yes | σ < 0.5528 | at 0.4528 /s");
        CHECK_SHOWS(user.textInside("Answers"), "Isotropic, σ = 0.7 | No | σ < 0.1085 | – | –");
        CHECK_SHOWS(user.text("period answer"), "0.5949 s");
        user.click("Formulas");
        QCOMPARE(user.textInside("P"), "1.5 | 0.5 | 0.5 | 1");
        for (const char* number : {"0.552786", "0.108465", "0.192868", "0.594895"})
            CHECK_SHOWS(user.textInside("Certificates"), number);
    }

    void thePapersValuesShowOnlyWhileTheScenarioIsUnchanged() {
        WindowDriver user(exampleScenario("paper-table"));
        user.window().showPage(Page::Compare);
        QTRY_VERIFY_WITH_TIMEOUT(user.workspace().workbench().isCurrent(Need::Study),
                                 120'000); // not the tuning
        QTest::qWait(1);
        CHECK_SHOWS(user.textInside("Study"), "43.6 %");
        CHECK_SHOWS(user.textInside("Study"), "82.0 ± 0.4");
        user.typeInField("study.runs", "8");
        QVERIFY(!user.textInside("Study").contains("82.0 ± 0.4"));
    }

    void aRunOfTheStudyOpensLive() {
        WindowDriver user(exampleScenario("paper", {"study.runs=1", "run.horizon=5"}));
        user.press(Qt::Key_3, Qt::ControlModifier);
        const QPointF run = pointsOf(user.plot("distributions"), "Directional runs")[0];
        QTest::mouseClick(user.view("distributions"), Qt::LeftButton, {}, user.placeIn("distributions", run));
        user.settle();
        CHECK_NEAR(pointsOf(user.plot("phase"), "x₀")[0].x(), -5 + 3.745401188473625,
                   1e-14); // NumPy's first draw
    }

    void theBestPointIsAppliedInOneClick() {
        WindowDriver user(exampleScenario("paper", {"rule=[{sigma = 0.5}]"}));
        user.press(Qt::Key_3, Qt::ControlModifier);
        user.find<QTabWidget>("compare")->setCurrentIndex(1);
        user.typeInField("grid", "0.01 0.19 3");
        user.click("Apply the best");
        CHECK_NEAR(user.scenario().rules[0].values.at("sigma"), 0.1, 1e-12); // the paper's choice
    }

    void aLargeStudyCanBeCancelled() {
        WindowDriver user(exampleScenario("paper", {"study.runs=1000000", "run.horizon=500"}));
        user.window().showPage(Page::Energy);
        QTRY_VERIFY(user.workspace().workbench().slowProgress(Need::Study));
        QTest::qWait(150);
        user.click("Cancel");
        QVERIFY(user.view("energy")->isDimmed());
        QVERIFY(user.find("Compute")->isEnabled());
    }

    void theEnergyFollowsItsBudget() {
        WindowDriver user(exampleScenario("paper", {"rule=[{kind = \"periodic\", period = 0.5}]"}));
        user.press(Qt::Key_5, Qt::ControlModifier);
        QCOMPARE(user.find<QTabBar>("Pages")->currentIndex(), static_cast<int>(Page::Compare));
        user.typeInField("energy.packet_loss", "0.5");
        CHECK_NEAR(pointsOf(user.plot("energy"), "Periodic, up to radio")[0].x(), 140 + 99 * 5 / 0.5, 1e-9);
        user.typeInField("energy.packet_loss", "1");
        CHECK_SHOWS(user.textInside("fault at energy"), "below 1");
    }

    void aGateThatIsTooSlowIsNotCalledCertified() {
        WindowDriver user(exampleScenario("paper", {"gate.step=1"})); // past the largest stable period
        user.press(Qt::Key_4, Qt::ControlModifier);
        CHECK_SHOWS(user.text("verdict"), "too long for this loop");
    }

    void theGateReportsHonestly() {
        WindowDriver user;
        user.press(Qt::Key_4, Qt::ControlModifier);
        CHECK_SHOWS(user.text("purpose"), "A gate lets");
        CHECK_SHOWS(user.text("verdict"), "0.1 < 0.2764");
        CHECK_SHOWS(user.textInside("Gate"), "diverged");
        user.choose("Policy", "onstant");
        CHECK_SHOWS(user.textInside("Gate").section("Basic gate", 1).section("Look-ahead", 0, 0),
                    "breaks the decay bound");
        CHECK_SHOWS(user.text("verdict"), "⚠ The basic gate breaks the decay bound");

        usePolicyFile(user.workspace(), test::sourcePath("LICENSE"));
        user.settle();
        CHECK_SHOWS(user.textInside("fault at gate"), "ONNX");
    }
};

HALFSPACE_TEST(PagesTest)

} // namespace halfspace

#include "pages_test.moc"
