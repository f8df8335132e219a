#include "tests/ui/window/window_driver.h"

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
};

HALFSPACE_TEST(FittingTest)

} // namespace halfspace

#include "fitting_test.moc"
