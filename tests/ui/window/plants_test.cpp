#include "tests/ui/window/window_driver.h"
#include "ui/editors/formula_field.h"
#include "ui/editors/importing.h"
#include "ui/editors/parameter_slider.h"

#include <QLineEdit>
#include <QMenu>
#include <QSpinBox>
#include <QTabWidget>

namespace halfspace {

/// Editing typed rules, formulas and outputs.
class PlantsTest : public QObject {
    Q_OBJECT

    /// Gives the text that is then marked as wrong.
    static QString typeFormula(WindowDriver& user, const QString& name, const QString& text) {
        auto* field = static_cast<FormulaField*>(user.find<QTextEdit>(name));
        field->setFocus();
        field->selectAll();
        field->insertPlainText(text);
        user.settle();
        return field->mistake().selectedText();
    }

private slots:
    void aMistakeInAConditionIsMarkedAndLosesNothing() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        user.window().findChild<QMenu*>("add typed rule")->actions().front()->trigger();
        user.settle();
        const auto good = user.workspace().results().live;
        QCOMPARE(good->runs().size(), 4U);
        QCOMPARE(typeFormula(user, "rule.4.when", "e₁² ≥ σ·nrm(x)"), "nrm");
        QCOMPARE(typeFormula(user, "rule.4.when", "1 + x*x > 0"), "x*x");
        QCOMPARE(typeFormula(user, "rule.4.when", "norm(e)"), "norm(e)");
        CHECK_SHOWS(user.textInside("fault at rule.4"), "no comparison");
        QCOMPARE(user.scenario().rules[3].when, "norm(e)");
        QVERIFY(user.workspace().results().live == good);
        QCOMPARE(typeFormula(user, "rule.4.when", "norm(e) > sigma*norm(x)"), "");
        QCOMPARE(user.workspace().results().live->runs()[3].events, good->runs()[2].events);

        auto* slider = user.find<QSlider>("rule.4.slider");
        const double scale = static_cast<ParameterSlider*>(slider)->scale();
        for (int i = 0; i < 3; ++i) {
            QTest::keyClick(slider, Qt::Key_PageDown);
            user.settle();
            QCOMPARE(static_cast<ParameterSlider*>(slider)->scale(), scale);
        }
    }

    void escapeTakesTheTypingBack() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        user.click("plant.more");
        user.click("formulas");
        const Scenario before = user.scenario();
        for (const char* typed : {"x1 + nothing", "-2*sin(x1) + 3*x2 + u1"}) {
            typeFormula(user, "plant.dynamics.2", typed);
            QTest::keyClick(user.find("plant.dynamics.2"), Qt::Key_Escape);
            QVERIFY(user.scenario() == before);
        }
        for (const char* typed : {"0.45x", "0.2", "x"}) {
            auto* field = user.find<QLineEdit>("rule.1.sigma");
            field->setFocus();
            field->selectAll();
            QTest::keyClicks(field, typed);
            QTest::keyClick(field, Qt::Key_Escape);
            QVERIFY(user.scenario() == before);
            QCOMPARE(field->text(), "0.1");
        }
    }

    void aFaultyScenarioShowsNoResultsOfTheOneBefore() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=2", "study.runs=4"}));
        const Scenario good = user.scenario();
        Scenario faulty = good;
        faulty.rules = {{.kind = "custom", .when = "norm(e) >"}};
        const auto visitPages = [&] {
            for (const Qt::Key page : {Qt::Key_2, Qt::Key_3, Qt::Key_4, Qt::Key_5, Qt::Key_6, Qt::Key_1}) {
                user.press(page, Qt::ControlModifier);
                for (const FigureView* view : user.window().findChildren<FigureView*>()) {
                    if (view->isVisible() && user.scenario() == faulty)
                        QVERIFY(view->figure().plots.empty());
                }
            }
        };
        visitPages();
        user.workspace().clock().setPlaying(true);
        user.workspace().document().replace(faulty);
        user.settle();
        visitPages();
        CHECK_SHOWS(user.text("verdict"), "Cannot run");
        QCOMPARE(user.scores(), "");
        QVERIFY(!user.workspace().clock().isPlaying());
        user.press(Qt::Key_K);
        QVERIFY(user.scenario() == faulty);

        user.workspace().document().edit("mending", [&](Scenario& scenario) { scenario = good; });
        user.settle();
        visitPages();
        QVERIFY(!user.plot("phase").still.empty());
    }

    void matricesBecomeFormulasAndBack() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        user.click("plant.more");
        user.click("formulas");
        QCOMPARE(user.scenario().plant.dynamics.formulas[1], "-2*x1 + 3*x2 + u1");
        QCOMPARE(typeFormula(user, "plant.dynamics.2", "-2*sin(x1) + 3*x2 + u1 + load"), "load");
        user.click("Add load as a parameter");
        CHECK_SHOWS(user.textInside("fault at plant.dynamics"), "ẋ₂ = 1, not 0");
        user.click("Use u_eq = −1");
        QVERIFY(user.workspace().workbench().fault() == nullptr);
        CHECK_SHOWS(user.text("verdict"), "only local");

        QTest::keyClick(user.find("plant.parameters.load.slider"), Qt::Key_PageUp);
        const Dynamics& dynamics = user.scenario().plant.dynamics;
        QVERIFY(dynamics.parameters.at("load") > 1);
        QCOMPARE(dynamics.uEq[0], -dynamics.parameters.at("load"));
        user.typeInField("plant.x_eq", "pi/3, 0");
        CHECK_NEAR(user.scenario().plant.A(1, 0), -1, 1e-15);
        user.click("formulas");
        QVERIFY(user.scenario().plant.dynamics == Dynamics{});
        CHECK_NEAR(user.scenario().plant.A(1, 0), -1, 1e-15);
    }

    void formulasAreNeverSilentlyInForce() {
        WindowDriver user(exampleScenario("pendulum"));
        user.typeInCell("A", 1, 0, "18");
        QCOMPARE(user.scenario().plant.A(1, 0), 18);
        CHECK_SHOWS(user.text("meaning of A and B"), "A your own model");
        user.click("Use the linearisation");
        QCOMPARE(user.scenario().plant.A(1, 0), 19.62);
        pasteText(user.workspace(), "[0 1; 1 0]", {MatrixSlot::A});
        QVERIFY(!user.scenario().plant.hasFormulas());
        QCOMPARE(user.scenario().plant.A(1, 0), 1);
    }

    void anObserverIsDesignedForPastedOutputs() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=5"}));
        pasteText(user.workspace(), "C = [2 -1]", {});
        QTRY_VERIFY(user.text("remark on the outputs").contains("mode at 2,"));
        pasteText(user.workspace(), "[1; 0]", {MatrixSlot::C});
        QTRY_VERIFY(user.text("remark on the outputs").contains("Nothing uses C"));

        user.find<QAbstractButton>("Design L…")->click();
        user.window().findChild<QDialog*>()->findChild<QTabWidget*>()->setCurrentIndex(1);
        user.typeInField("Poles", "-3, -4");
        QTRY_VERIFY(user.text("design remark").contains("−3, −4"));
        user.find<QAbstractButton>("Use this gain")->click();
        CHECK_NEAR(user.scenario().run.observer.L(1, 0), 40, 1e-10);

        pasteText(user.workspace(), "L = [1; 1]", {});
        QTRY_VERIFY(user.text("remark on the outputs").contains("A − LC is not Hurwitz"));
        user.find<QSpinBox>("p")->setValue(2);
        QCOMPARE(user.scenario().plant.C.size(), 0);
        QCOMPARE(user.scenario().run.observer.L.cols(), 2);
        pasteText(user.workspace(), "L = [-1 5]", {MatrixSlot::K});
        QCOMPARE(user.scenario().K(0, 1), 5);
    }
};

HALFSPACE_TEST(PlantsTest)

} // namespace halfspace

#include "plants_test.moc"
