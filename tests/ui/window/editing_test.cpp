#include "tests/ui/window/window_driver.h"
#include "ui/editors/fields.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QMenu>
#include <QSpinBox>
#include <QTabWidget>
#include <QTableView>
#include <QTextEdit>

namespace halfspace {

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void aNarrowFieldRoundsItsNumber() {
        WindowDriver user(exampleScenario("pendulum", {"plant.parameters.tiny=3.2284123e-6"}));
        const auto* field = dynamic_cast<ScenarioField*>(user.find("plant.parameters.tiny"));
        QVERIFY(field != nullptr && field->shownText().size() < field->text().size());
        CHECK_RELATIVE(field->shownText().toDouble(), 3.2284123e-6, 0.01);
    }

    void enterKeepsTheFocusInAFaultyFormula() {
        WindowDriver user(exampleScenario("paper", {"rule=[{kind='custom', when='norm(e) >= 1'}]"}));
        auto* field = user.find<QTextEdit>("Condition");
        field->setFocus();
        field->moveCursor(QTextCursor::End);
        QTest::keyClicks(field, "+");
        user.press(Qt::Key_Return);
        QVERIFY(field->hasFocus());
        QTest::keyClicks(field, "1");
        user.settle();
        user.press(Qt::Key_Return);
        QVERIFY(!field->hasFocus());
    }

    void theMenusKeysWorkInAField() {
        WindowDriver user;
        user.typeInField("run.horizon", "5");
        user.press(Qt::Key_E, Qt::ControlModifier);
        QVERIFY(user.find("preview") != nullptr);
    }

    void typingInACellUpdatesTheViewsAtOnce() {
        WindowDriver user;
        user.click("Run");
        user.typeInCell("x₀", 0, 0, "-1/2");
        QCOMPARE(pointsOf(user.plot("phase"), "x₀")[0], QPointF(-0.5, 3));
        user.press(Qt::Key_Return);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(pointsOf(user.plot("phase"), "x₀")[0], QPointF(4, 3));
    }

    void typingRightAfterASecondClickIsNotLost() {
        WindowDriver user;
        user.typeInCell("K", 0, 1, "");
        QTest::qWait(QApplication::doubleClickInterval() + 50);
        user.typeInCell("K", 0, 1, "5");
        QCOMPARE(user.scenario().K(0, 1), 5);
    }

    void anUnstableLoopShowsItsPolesAndNoCertificate() {
        WindowDriver user;
        user.press(Qt::Key_2, Qt::ControlModifier);
        user.typeInCell("K", 0, 1, "2"); // s² − s + 1
        CHECK_NEAR(pointsOf(user.plot("poles"), "Closed loop")[0].x(), 0.5, 1e-12);
        QVERIFY(!user.view("poles")->isDimmed());
        for (const QLabel* label : user.window().findChildren<QLabel*>())
            QVERIFY(!label->text().contains("✓"));
        user.press(Qt::Key_Escape);
        CHECK_NEAR(pointsOf(user.plot("poles"), "Closed loop")[0].x(), -0.5, 1e-12);
    }

    void qStaysSymmetric() {
        WindowDriver user;
        user.typeInCell("Q", 0, 1, "0.25");
        QCOMPARE(user.scenario().Q, Matrix({{1, 0.25}, {0.25, 1}}));
    }

    void aWrongCellIsMarkedAndTheViewsAreDimmed() {
        WindowDriver user;
        user.typeInCell("A", 1, 0, "5x");
        user.press(Qt::Key_Return);
        CHECK_SHOWS(user.textInside("fault at plant.A"), "A, row 2, column 1");
        CHECK_SHOWS(user.textInside("A"), "⚠ 5x");
        QCOMPARE(user.scenario().plant.A(1, 0), -2);
        QVERIFY(user.view("phase")->isDimmed());
        user.press(Qt::Key_Escape);
        QVERIFY(!user.view("phase")->isDimmed());

        user.typeInCell("Q", 1, 1, "-1");
        CHECK_SHOWS(user.textInside("fault at controller"), "positive definite");
    }

    void anUnstableLoopOffersItsRemedy() {
        WindowDriver flipped(exampleScenario("paper", {"controller.K=[1, -4]"}));
        flipped.click("Flip the sign of K");
        CHECK_SHOWS(flipped.scores(), "N = 82");

        flipped.typeInCell("K", 0, 1, "1");
        CHECK_SHOWS(flipped.text("verdict"), "Not stable");
        flipped.click("Use a stabilising gain");
        QVERIFY(flipped.workspace().workbench().isCurrent(Need::Live));
    }

    void sizesChangeAndComeBack() {
        WindowDriver user;
        const QAbstractItemModelTester tester(user.find<QTableView>("B")->model());
        user.click("plant.more");
        user.find<QSpinBox>("n")->setValue(4);
        user.find<QSpinBox>("m")->setValue(2);
        user.settle();
        QCOMPARE(user.find<QTableView>("B")->model()->rowCount(), 4);
        QVERIFY(user.workspace().workbench().isCurrent(Need::Live));
        user.find("n")->setFocus();
        user.find<QSpinBox>("n")->setValue(1);
        for (int step = 0; step < 3; ++step)
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scenario() == exampleScenario("paper"));
    }

    void rulesAreAddedHiddenAndRemoved() {
        WindowDriver user(exampleScenario("paper"), {1280, 1000});
        user.window().findChild<QMenu*>("add rule")->actions().at(4)->trigger(); // Periodic
        user.settle();
        user.typeInField("rule.4.period", "0.5");
        CHECK_SHOWS(user.scores(), "Periodic: N = 99");
        user.click("rule.2.visible");
        QVERIFY(findMark(user.plot("phase"), "Envelope") == nullptr);
        user.click("Remove the rule");
        QCOMPARE(user.scenario().rules.front().kind, "envelope");
        QCOMPARE(user.scenario().rules.size(), 3U);
    }

    void aPastedPlantGetsItsGainByLqr() {
        WindowDriver user;
        QApplication::clipboard()->setText("A = np.array([[0, 1], [0, 0]])\nB = np.array([[0], [1]])");
        user.find("A")->setFocus();
        user.press(Qt::Key_V, Qt::ControlModifier);
        CHECK_SHOWS(user.text("notice"), "Filled A (2×2), B (2×1)");
        user.click("Design…");
        QTRY_VERIFY(user.text("design remark").startsWith("Poles"));
        user.click("Also set Q so that P is the Riccati solution");
        user.click("Use this gain");
        // The double integrator with unit weights: K = [1 √3] and P = [√3 1; 1 √3].
        const double root = std::sqrt(3);
        QVERIFY(user.scenario().K.isApprox(Matrix{{1, root}}));
        QVERIFY(user.workspace().results().model->loop->P.isApprox(Matrix{{root, 1}, {1, root}}));
    }

    void polesArePlacedWithAPreview() {
        WindowDriver user;
        user.click("Design…");
        user.find("design")->findChild<QTabWidget*>()->setCurrentIndex(1);
        user.typeInField("Poles", "-2 +- 1i");
        QTRY_VERIFY(user.text("design remark").startsWith("Poles: −2"));
        QTRY_VERIFY(user.textInside("Designed K") == "3 | 7"); // s² + 4s + 5
        user.click("Use this gain");
        QVERIFY(user.scenario().K.isApprox(Matrix{{3, 7}}));
    }

    void namesStayText() {
        WindowDriver user(exampleScenario("paper", {"rule.1.name=<i>a&b</i>"}));
        user.click("badge.1");
        CHECK_SHOWS(user.text("verdict"), "<i>a&b</i>");
        CHECK_SHOWS(user.scores(), "<i>a&b</i>");
    }
};

HALFSPACE_TEST(EditingTest)

} // namespace halfspace

#include "editing_test.moc"
