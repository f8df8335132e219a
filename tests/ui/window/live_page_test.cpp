#include "tests/ui/window/window_driver.h"
#include "ui/editors/parameter_slider.h"

namespace halfspace {

class LivePageTest : public QObject {
    Q_OBJECT

private slots:
    void itOpensPlayingThePapersPlant() {
        MainWindow window(exampleScenario("paper"));
        window.show();
        QTRY_VERIFY(window.workspace().clock().time() > 0.05);
    }

    void theVerdictAndViewsShowTheRun() {
        WindowDriver user;
        user.click("badge.1");
        CHECK_SHOWS(user.text("verdict"), "Certified: Directional, σ = 0.1 < 0.5528");
        CHECK_SHOWS(user.scores(), "Directional: N = 82, J = 27.8 ✓ proved");
        QVERIFY(user.plot("lyapunov").x.range == Span({0, 10}));
        QCOMPARE(pointsOf(user.plot("phase"), "x₀")[0], QPointF(4, 3));
    }

    void steppingPutsTheErrorOnTheBoundary() {
        WindowDriver user;
        const std::vector<double> events = user.workspace().results().live->runs()[0].eventTimes;
        user.press(Qt::Key_Right);
        user.click("Next event (Right)");
        QCOMPARE(user.workspace().clock().time(), events[1]);
        CHECK_NEAR(beyondBoundary(user.plot("region")), 0, 1e-9);
        QVERIFY(findMark(user.plot("region"), "Event") != nullptr);
        QVERIFY(user.plot("events").moving[0].label.startsWith("Directional: 2 of 82"));
        QCOMPARE(user.plot("lyapunov").playhead, events[1]);
        user.press(Qt::Key_Left);
        QCOMPARE(user.workspace().clock().time(), events[0]);
    }

    void clickingAnEventJumpsThere() {
        WindowDriver user;
        const double event = user.workspace().results().live->runs()[2].eventTimes[0];
        QTest::mouseClick(user.view("events"), Qt::LeftButton, {}, user.placeIn("events", {event, -2}));
        QCOMPARE(user.workspace().clock().time(), event);
    }

    void draggingSigmaMovesEveryViewAndIsOneStep() {
        WindowDriver user;
        user.workspace().clock().seek(3);
        auto* slider = user.find<QSlider>("rule.1.slider");
        const Points before = pointsOf(user.plot("events"), "Directional");
        const QPoint end(slider->width() - 2, slider->height() / 2);
        QTest::mousePress(slider, Qt::LeftButton, {}, end);
        user.settle();
        CHECK_SHOWS(user.scores().section('|', 0, 0), "not proved"); // already, with the button still down
        QVERIFY(pointsOf(user.plot("events"), "Directional") != before);
        QVERIFY(findMark(user.plot("lyapunov"), "Decay bound") == nullptr);
        QTest::mouseRelease(slider, Qt::LeftButton, {}, end);

        user.drag(slider, end - QPoint(30, 0), slider->rect().center());
        QCOMPARE(user.workspace().clock().time(), 3);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(pointsOf(user.plot("events"), "Directional"), before);
    }

    void theInitialStateCanBeDragged() {
        WindowDriver user;
        user.drag(user.view("phase"), user.placeIn("phase", {4, 3}), user.placeIn("phase", {2, -1}));
        CHECK_NEAR(user.scenario().run.x0[0], 2, 0.1);
        CHECK_NEAR(user.scenario().run.x0[1], -1, 0.1);
    }

    void aKickThrowsTheStateAndCanBeUndone() {
        WindowDriver user;
        user.workspace().clock().seek(6);
        user.drag(user.view("phase"), user.placeIn("phase", {2, 1}), user.placeIn("phase", {3, 2}),
                  Qt::ShiftModifier);
        QCOMPARE(user.scenario().run.kicks.size(), 1U);
        QCOMPARE(user.scenario().run.kicks[0].time, 6);
        CHECK_NEAR(pointsOf(user.plot("phase"), "Directional now")[0].x(), 3, 0.1);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scenario().run.kicks.empty());
    }

    void timeAxesZoomTogetherAndReset() {
        WindowDriver user;
        user.view("lyapunov")->setFocus();
        user.press(Qt::Key_Plus);
        CHECK_NEAR(user.plot("events").x.range.length(), 8, 1e-9);
        user.press(Qt::Key_0);
        QVERIFY(user.plot("events").x.range == Span({0, 10}));
    }

    void aDoubleClickEnlargesAView() {
        WindowDriver user;
        const int width = user.view("region")->width();
        QTest::mouseDClick(user.view("region"), Qt::LeftButton);
        user.settle();
        QVERIFY(user.view("region")->width() > width);
        QCOMPARE(user.find("region")->width(), user.find("region")->parentWidget()->width());
    }

    void aPinnedRunStaysWhileSigmaChanges() {
        WindowDriver user;
        const Points before = pointsOf(user.plot("lyapunov"), "Directional");
        user.press(Qt::Key_P);
        user.press(Qt::Key_BracketRight);
        QCOMPARE(pointsOf(user.plot("lyapunov"), "Pinned Directional, σ = 0.1"), before);
        QVERIFY(pointsOf(user.plot("lyapunov"), "Directional") != before);
    }
};

HALFSPACE_TEST(LivePageTest)

} // namespace halfspace

#include "live_page_test.moc"
