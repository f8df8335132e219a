#include "core/sim/replay.h"
#include "core/sim/signals.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

using namespace halfspace;
using namespace halfspace::test;

class ControllersTest : public QObject {
    Q_OBJECT

    static constexpr auto lags =
        "plant = {A = [[-1, 0], [0.5, -0.5]], B = [1, 0], C = [0, 1]}\n"
        "run = {x0 = [0.1, 0.05], horizon = 12}\nsetpoint = [{time = 1, value = 1}]\n"
        "rule = [{kind = 'isotropic', sigma = 0, deadband = 0.04}]\n";

    static Run runOf(const QString& text, const QStringList& overrides) {
        return firstRunOf(scenarioOf(text, overrides));
    }

    static void compareRuns(const Run& run, const Run& expected, double tolerance = 1e-8) {
        QCOMPARE(run.status, Status::Ok);
        QVERIFY(expected.events > 3);
        QCOMPARE(run.events, expected.events);
        CHECK_NEAR(run.eventTimes.back(), expected.eventTimes.back(), tolerance);
        CHECK_RELATIVE(run.cost, expected.cost, tolerance);
    }

private slots:
    void anExactModelSendsNothingOnAnUnstablePlant() {
        for (const char* kind : {"directional", "isotropic", "dynamic"}) {
            const Scenario scenario =
                scenarioOf(paperPlant, {"controller.hold=model", "run.horizon=2000", "network.delay=0.1",
                                        QString("rule.1.kind=") + kind});
            const Run run = firstRunOf(scenario);
            QCOMPARE(run.status, Status::Ok);
            QCOMPARE(run.events, 0);
            CHECK_RELATIVE(run.cost, 1.5 * 16 + 12 + 9, 1e-10); // x₀ᵀPx₀
        }
    }

    /// Computed in SciPy.
    void aModelHoldSavesMessagesUnderASine() {
        const QStringList sine{"disturbance=[{kind='sine', by=[0, 0.5], period=2}]", "rule.1.kind=isotropic",
                               "rule.1.sigma=0", "rule.1.deadband=0.1"};
        QCOMPARE(runOf(paperPlant, sine).events, 197);
        const Run run = runOf(paperPlant, sine + QStringList{"controller.hold=model"});
        QCOMPARE(run.events, 80);
        CHECK_NEAR(run.cost, 48.0, 0.05);
    }

    void withNothingToSurpriseItASleepingSensorSendsAsItsRule() {
        for (const char* rule :
             {"{kind='directional'}", "{kind='envelope'}", "{kind='dynamic', check=0.01}",
              "{kind='isotropic', sigma=0.2, min_interval=0.05, max_interval=0.08}",
              "{kind='custom', when='norm(e) >= eta + 0.1*exp(-t)', eta_rate='-eta', eta0=1}"}) {
            const QStringList own{QString("rule=[%1]").arg(rule), "run.horizon=4.001"};
            compareRuns(runOf(paperPlant, own + QStringList{"rule.1.self_triggered=true"}),
                        runOf(paperPlant, own));
            QVERIFY2(!QTest::currentTestFailed(), rule);
        }
    }

    void aRulesOwnCheckTakesThePlaceOfTheTiming() {
        compareRuns(runOf(paperPlant, {"rule.1.check=0.05", "run.timing=euler", "run.step=0.013"}),
                    runOf(paperPlant, {"run.timing=sampled", "run.step=0.05"}), 0);
    }

    void aTypedEtaGivesTheDynamicRule() {
        const QString margin = "(sigma*V - 2*x'*P*B*K*e)";
        for (const char* timing : {"run.timing=continuous", "run.timing=sampled", "run.timing=euler"})
            compareRuns(
                runOf(paperPlant, {timing, "rule.1.kind=custom", "rule.1.parameters={theta=0.5}",
                                   "rule.1.when=eta + theta*" + margin + " <= 0",
                                   "rule.1.eta_rate=-0.4*eta + " + margin}),
                runOf(paperPlant, {timing, "rule=[{kind='dynamic', sigma=0.1, theta=0.5, decay=0.4}]"}),
                1e-7);
    }

    /// η̇ = −η² from 1 gives η = 1/(1 + t), and η̇ = −|t − 1| from 2 gives η = 1.5 − (t − 1)²/2 after the
    /// corner.
    void followsAnEtaThatIsNotLinear() {
        const auto firstEvent = [](const QString& rate, const QString& start) {
            const Run run = runOf("plant = {A = -0.001, B = 1}\ncontroller.K = 0\nrun.horizon = 5",
                                  {"rule=[{kind='custom', when='eta <= 0.25', min_interval=0.1}]",
                                   "rule.1.eta_rate=" + rate, "rule.1.eta0=" + start});
            return run.eventTimes.empty() ? -1 : run.eventTimes[0];
        };
        CHECK_NEAR(firstEvent("-eta^2", "1"), 3, 1e-10);
        CHECK_NEAR(firstEvent("-abs(t - 1)", "2"), 1 + std::sqrt(2.5), 1e-10);
    }

    void aLinearLawIsItsGain() {
        const QString plant =
            "plant = {A = [[0, 1], [-2, 3]], B = [0, 1]}\nrun = {x0 = [4, 3], horizon = 3}\n";
        for (const char* deadband : {"rule.1.deadband=0", "rule.1.deadband=0.3"}) {
            const QStringList rule{"rule=[{kind='isotropic', sigma=0.25, on='input', check=0.01}]", deadband};
            compareRuns(runOf(plant + "controller.law = 'x1 - 4*x2'", rule),
                        runOf(plant + "controller.K = [-1, 4]", rule));
        }
    }

    /// 1.5 + 0.6/s + 0.4s/(0.3s + 1) = (0.85s² + 1.68s + 0.6)/(0.3s² + s). J weighs only the plant's states
    /// here.
    void aPidIsItsTransferFunction() {
        const QStringList both{"cost.Q=[1 0; 0 1]", "cost.R=0.5", "plant.input_limit=1.8"};
        compareRuns(
            runOf(lags, both + QStringList{"controller.num=[0.85 1.68 0.6]", "controller.den=[0.3 1 0]"}),
            runOf(lags, both + QStringList{"controller.pid={kp=1.5, ki=0.6, kd=0.4, tf=0.3}"}));
    }

    /// Under P alone the plant's unit gain leaves y = kp/(1 + kp); an integral takes it to r, against a load
    /// too.
    void reachesTheSteadyStateOfItsSetpoint() {
        for (const auto& [pid, y, u] : {std::tuple("{kp=3}", 0.75, 0.75), {"{kp=1, ki=0.5}", 1.0, 1.3}}) {
            const Scenario scenario =
                scenarioOf(lags, {QString("controller.pid=") + pid, "rule=[{kind='periodic', period=0.1}]",
                                  "run.horizon=150", y == 1 ? "disturbance=[{by=[-0.3, 0]}]" : "run.seed=1"});
            const Loop loop = makeLoop(scenario);
            const Run run = firstRunOf(scenario, Detail::Replay);
            Replay replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run);
            CHECK_NEAR(relativeError(replay.before(1).absoluteState(), Vector(replay.at(1).absoluteState())),
                       0, 1e-13);
            const LoopState& end = replay.at(150);
            CHECK_NEAR(end.absoluteState()[1], y, 1e-9);
            CHECK_NEAR(end.unscaled(appliedInput(loop, end))[0] + end.steadyInput[0], u, 1e-9);
        }
    }

    /// A term of no size sends the plant through its formulas' series, which share no stepping with its
    /// matrices'.
    void formulasAndMatricesAgreeUnderEachForm() {
        const QString formulas = "plant.dynamics=['-x1 + u1 + 1e-200*x1^2', '0.5*x1 - 0.5*x2']";
        for (const QStringList& form :
             {QStringList{"controller.pid={kp=1.5, ki=0.6, kd=0.4, tf=0.3}"},
              {"controller.K=[1 2]", "controller.hold=model",
               "disturbance=[{kind='sine', by=[0.4, 0], period=3}]"},
              {"controller.K=[1 2]", "controller.hold=model", "observer.L=[3; 2]",
               "disturbance=[{kind='sine', by=[0.4, 0], period=3}]"},
              {"controller.K=[1 2]", "sensor.nodes=[[2], [1]]", "network.airtime=0.07"}}) {
            const QStringList real = form + QStringList{"plant.input_limit=1.3", "network.delay=0.21",
                                                        "network.loss=[0 0 1]", "cost.R=0.5"};
            compareRuns(runOf(lags, real + QStringList{formulas}), runOf(lags, real));
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(form.join(' ')));
        }
    }
};

HALFSPACE_TEST(ControllersTest)
#include "controllers_test.moc"
