#include "tests/ui/window/window_driver.h"

#include <QSlider>

using namespace halfspace;

class RealLoopTest : public QObject {
    Q_OBJECT

private slots:
    void aSliderLeavesTheIdealLoopAndComesBack() {
        WindowDriver user(exampleScenario("double-integrator"));
        const Scenario ideal = user.scenario();
        user.click("Link and disturbances");
        for (const QString key : {"network.delay", "network.loss", "disturbance.size"}) {
            auto* slider = user.find<QSlider>(key + ".slider");
            slider->setValue(slider->maximum() / 20);
            user.settle();
            CHECK_SHOWS(user.text("verdict"), "ideal loop only");
            QVERIFY(!user.scores().contains("✓"));
            slider->setValue(0);
            user.settle();
            QVERIFY(user.scenario() == ideal);
        }
        CHECK_SHOWS(user.scores(), "✓ proved");
    }

    void aClickLosesAPacketAndBringsItBack() {
        WindowDriver user(exampleScenario("lossy-link", {"network.loss=0"}));
        const auto clickOn = [&](const QString& mark, qsizetype index) {
            QTest::mouseClick(user.view("events"), Qt::LeftButton, {},
                              user.placeIn("events", pointsOf(user.plot("events"), mark)[index]));
            user.settle();
        };
        clickOn("Periodic: arrives", 2);
        QCOMPARE(user.scenario().run.network.drop, std::vector<std::int64_t>{3});
        clickOn("Periodic: lost", 0);
        QVERIFY(user.scenario().run.network.drop.empty());
    }

    void oneClickMendsChatter() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=20", "network.delay=0.07"}));
        CHECK_SHOWS(user.text("verdict"), "Chatters");
        user.click("Mend the chatter");
        CHECK_SHOWS(user.text("verdict"), "Measured, not certified");
        CHECK_SHOWS(user.text("rule.1.guards"), "interval ≥");
    }
};

HALFSPACE_TEST(RealLoopTest)

#include "real_loop_test.moc"
