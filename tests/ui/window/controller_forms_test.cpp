#include "tests/ui/window/window_driver.h"

#include <QComboBox>
#include <QLineEdit>
#include <QSlider>

#include <cmath>

namespace halfspace {

class ControllerFormsTest : public QObject {
    Q_OBJECT

    using Form = ControllerSettings::Form;

    static bool works(WindowDriver& user) {
        const Results& results = user.workspace().results();
        return user.workspace().workbench().fault(Need::Live) == nullptr && !results.unstable &&
               results.live.model->scenario == user.scenario();
    }

    static Points curveIn(const Plot& plot, const QString& name) {
        const Mark* mark = findMark(plot, name);
        return mark != nullptr ? mark->points : Points{{NAN, NAN}};
    }

    /// ẋ = −x + u under the PI controller 1 + 1/s, whose zero cancels the pole: y = 2(1 − e^(−(t − 1))).
    static Scenario lagUnderPi() {
        Scenario scenario = makeScenario({-Matrix::Ones(1, 1), Matrix::Ones(1, 1)}, Matrix::Zero(1, 1));
        scenario.controller.pid = {{"kp", 1}, {"ki", 1}};
        scenario.rules = {{.kind = "periodic", .values = {{"period", 0.01}}}};
        scenario.run.x0.setZero();
        scenario.run.horizon = 8;
        scenario.run.setpoints = {{1, Vector::Constant(1, 2)}};
        return scenario;
    }

private slots:
    void eachFormStartsStableAndIsOneStep() {
        const QStringList forms{"Gain", "Law", "PID", "Transfer function", "State space"};
        for (const char* example : {"paper", "tanks-sqrt"}) {
            WindowDriver user(exampleScenario(example));
            for (const int form : {1, 2, 3, 4, 3, 2, 1, 0}) {
                const Scenario before = user.scenario();
                user.choose("Form of the controller", forms[form]);
                QCOMPARE(user.scenario().controller.form(), static_cast<Form>(form));
                QVERIFY2(works(user), qPrintable(example + forms[form]));
                user.workspace().document().history().undo();
                QVERIFY(user.scenario() == before);
                user.workspace().document().history().redo();
            }
        }
    }

    void aLawIsWrittenFromTheGain() {
        WindowDriver user;
        user.choose("Form of the controller", "Law");
        QCOMPARE(user.scenario().controller.law, std::vector<std::string>{"1*x1 - 4*x2"});
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find("K"));
        QVERIFY(figureKind("poles").make(user.workspace().results(), {}).plots[0].handles.empty());
    }

    void aPidBecomesItsTransferFunction() {
        // 2.5 + 0.25/s + 2s/(2s + 1) = (3.5s² + 1.5s + 0.125)/(s² + 0.5s)
        WindowDriver user(exampleScenario("tank-pid"));
        user.choose("Form of the controller", "Transfer function");
        QCOMPARE(user.find<QLineEdit>("controller.num")->text(), "3.5 1.5 0.125");
        QCOMPARE(user.find<QLineEdit>("controller.den")->text(), "1 0.5 0");
        user.typeInField("controller.num", "1 1 1 1");
        CHECK_SHOWS(user.textInside("fault at controller"), "improper");
    }

    void aPlantWithTwoInputsIsOfferedNoPid() {
        WindowDriver user(exampleScenario("two-inputs"));
        user.find<QComboBox>("Form of the controller")->setFocus();
        user.press(Qt::Key_Down);
        user.press(Qt::Key_Down);
        QCOMPARE(user.scenario().controller.form(), Form::StateSpace);
        QVERIFY(works(user));
    }

    void theStepResponseIsThatOfTheFormula() {
        WindowDriver user(lagUnderPi());
        const Figure& figure = user.view("response")->figure();
        const Points output = curveIn(figure.plots[0], "Periodic");
        QVERIFY(output.size() > 100);
        for (const QPointF point : output)
            CHECK_NEAR(point.y(), 2 * (1 - std::exp(-std::max(0.0, point.x() - 1))), 0.01);
        for (const QPointF point : curveIn(figure.plots[1], "u")) { // ẏ + y
            if (point.x() != 1)
                CHECK_NEAR(point.y(), point.x() > 1 ? 2 : 0, 0.03);
        }
    }

    void theSetpointIsDraggedAndRemoved() {
        WindowDriver user(lagUnderPi());
        user.drag(user.view("response"), user.placeIn("response", {3, 2}), user.placeIn("response", {3, 1}));
        CHECK_NEAR(user.scenario().run.setpoints[0].value[0], 1, 0.03);
        user.click("Remove setpoint 1");
        QVERIFY(user.find("region") != nullptr);
        user.click("add setpoint");
        QVERIFY(works(user) && user.find("response") != nullptr);
    }

    void anUnstablePidShowsItsRunawayAndNoRemedy() {
        // With kp = −2, the loop has the polynomial s² − s + 1.
        WindowDriver user(lagUnderPi());
        user.typeInField("controller.pid.kp", "-2");
        const auto& unstable = user.workspace().results().unstable;
        QVERIFY(unstable != nullptr);
        CHECK_NEAR(unstable->closedPoles[0].real(), 0.5, 1e-12);
        QVERIFY(std::abs(curveIn(user.plot("response"), "Continuous feedback").back().y()) > 10);
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find("Use a stabilising gain"));
    }

    void theJointStartShrinksWithTheController() {
        Scenario scenario = lagUnderPi();
        scenario.run.x0 = Vector::Ones(2);
        scenario.Q = Matrix::Identity(2, 2);
        WindowDriver user(scenario);
        user.typeInField("controller.pid.ki", "0");
        QCOMPARE(user.scenario().run.x0.size(), 1);
        QVERIFY(works(user));
    }

    void theLossFieldTakesAList() {
        WindowDriver user(exampleScenario("lossy-link"));
        user.typeInField("network.loss", "0 0 1");
        QCOMPARE(user.scenario().run.network.chances(), (std::vector<double>{0, 0, 1}));
        QVERIFY(works(user) && !user.find<QSlider>("network.loss.slider")->isEnabled());
        user.typeInField("network.loss", "0.5");
        QCOMPARE(user.scenario().run.network.chances(), std::vector<double>{0.5});
    }

    void aTypedRulesNumbersGetSliders() {
        WindowDriver user(
            exampleScenario("paper", {"rule=[{kind='custom', when='norm(e) >= sigma*norm(x)'}]"}));
        user.click("rule.1.more");
        user.typeInField("rule.1.parameters", "theta = 2; W = [2 0; 0 1]");
        QCOMPARE(user.scenario().rules[0].parameters.at("W").value(0, 0), 2);
        user.find<QSlider>("rule.1.parameters.theta.slider")->setFocus();
        user.press(Qt::Key_Home);
        QCOMPARE(user.scenario().rules[0].parameters.at("theta").value(0), 0);
    }
};

HALFSPACE_TEST(ControllerFormsTest)

} // namespace halfspace

#include "controller_forms_test.moc"
