#include "tests/ui/window/window_driver.h"

#include <QTableView>

namespace halfspace {

class HandlesTest : public QObject {
    Q_OBJECT

    static double sigmaOf(WindowDriver& user) { return user.scenario().rules[0].values.at("sigma"); }
    static int stepsOf(WindowDriver& user) {
        return user.workspace().document().history().activeStack()->index();
    }

    static std::vector<Axis> axesOf(WindowDriver& user) {
        std::vector<Axis> axes;
        for (const char* figure : {"region", "phase", "lyapunov", "events"})
            axes.insert(axes.end(), {user.plot(figure).x, user.plot(figure).y});
        return axes;
    }

private slots:
    void theBoundarySetsSigmaInOneStep() {
        WindowDriver user;
        const auto placeOf = [&](double sigma) {
            return user.placeIn("region", {compressed(sigma, user.plot("region").x.knee), 0.5});
        };
        user.drag(user.view("region"), placeOf(0.1), placeOf(0.4));
        CHECK_NEAR(sigmaOf(user), 0.4, 0.015);
        QCOMPARE(stepsOf(user), 1);
        QVERIFY(user.workspace().viewOf("region").zoom.empty());
    }

    void tabReachesAHandleAndTheArrowsMoveIt() {
        WindowDriver user;
        user.view("region")->setFocus();
        for (const Qt::Key key : {Qt::Key_Tab, Qt::Key_Right, Qt::Key_Right})
            user.press(key);
        QVERIFY(sigmaOf(user) > 0.12);
        QCOMPARE(stepsOf(user), 1);
        QCOMPARE(user.workspace().clock().time(), 0);
        user.press(Qt::Key_Escape);
        QCOMPARE(sigmaOf(user), 0.1);
    }

    void aCellScrubsWhileEveryAxisRests() {
        WindowDriver user;
        auto* gain = user.find<QTableView>("K");
        const QPoint from =
            gain->viewport()->mapTo(&user.window(), gain->visualRect(gain->model()->index(0, 1)).center());
        const std::vector<Axis> before = axesOf(user);
        QWindow* window = user.window().windowHandle();
        QTest::mousePress(window, Qt::LeftButton, {}, from);
        for (const int pixels : {60, 120, 180}) {
            QTest::mouseMove(window, from + QPoint(pixels, 0));
            user.settle();
            QVERIFY(axesOf(user) == before);
        }
        QTest::mouseRelease(window, Qt::LeftButton, {}, from + QPoint(180, 0));
        user.settle();
        QCOMPARE(user.scenario().K(0, 1), 7);
        QCOMPARE(stepsOf(user), 1);
        QVERIFY(user.plot("events").x.range.to > 10); // a pole is now at −0.27
        user.press(Qt::Key_Down, Qt::ControlModifier);
        QCOMPARE(user.scenario().K(0, 1), 6.9);
    }

    void aPoleCanBeDraggedOverTheAxisAndBack() {
        WindowDriver user;
        user.window().showPage(Page::Analysis);
        user.settle();
        for (const double real : {0.5, -0.25}) {
            const QPointF pole = user.plot("poles").handles.at(0).at;
            user.drag(user.view("poles"), user.placeIn("poles", pole),
                      user.placeIn("poles", {real, pole.y()}));
            CHECK_NEAR(user.scenario().K(0, 1), 3 - 2 * real, 0.1); // the trace of A − BK is 3 − k₂
        }
        QCOMPARE(stepsOf(user), 2);
    }
};

HALFSPACE_TEST(HandlesTest)

} // namespace halfspace

#include "handles_test.moc"
