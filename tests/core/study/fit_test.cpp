#include "core/files/examples.h"
#include "core/files/policy_loader.h"
#include "core/files/scenario_reader.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lqr.h"
#include "core/sim/simulate.h"
#include "core/study/fit.h"
#include "core/study/runaway.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class FitTest : public QObject {
    Q_OBJECT

    static Scenario motor() {
        return makeScenario({matrixOf({{0, 1, 0}, {0, -10, 1}, {0, -0.02, -2}}), matrixOf({{0}, {0}, {2}})},
                            matrixOf({{62.5, 12.49, 1.5}}));
    }

    static Scenario underLqr(const Plant& plant, double inputWeight = 1) {
        const Matrix q = Matrix::Identity(plant.states(), plant.states());
        return makeScenario(
            plant, designLqr(plant, q, inputWeight * Matrix::Identity(plant.inputs(), plant.inputs())).K);
    }

    static std::map<QString, Scenario> namedPlants() {
        return {
            {"buck converter",
             makeScenario({matrixOf({{0, -1000}, {10000, -1000}}), matrixOf({{12000}, {0}})},
                          matrixOf({{0.4167, 0.025}}))},
            {"room", makeScenario({matrixOf({{-1 / 3600., 1 / 7200.}, {1 / 18000., -1 / 14400.}}),
                                   matrixOf({{1 / 1800.}, {0}})},
                                  matrixOf({{0.7, 0.3}}))},
            {"motor", motor()},
            {"pendulum",
             makeScenario(
                 {matrixOf({{0, 1, 0, 0}, {0, -0.1818, 2.6727, 0}, {0, 0, 0, 1}, {0, -0.4545, 31.1818, 0}}),
                  matrixOf({{0}, {1.8182}, {0}, {4.5455}})},
                 matrixOf({{-1, -1.657, 18.69, 3.459}}))},
            {"stiff",
             makeScenario({matrixOf({{0, 1}, {0, -1e6}}), matrixOf({{0}, {1e6}})}, matrixOf({{1, 0}}))},
            {"ringing",
             makeScenario({matrixOf({{0, 1}, {-1e4, 0}}), matrixOf({{0}, {1}})}, matrixOf({{0, 2}}))},
            {"scalar", scalarScenario()}};
    }

    static QString notesOf(const Fit& fit) {
        QStringList notes;
        for (const std::string& note : fit.notes)
            notes << QString::fromStdString(note);
        return notes.join(' ');
    }

    /// The claim of the fit, checked by runs of its result.
    static void checkFirstRule(const Scenario& given, const QString& name) {
        const Fit fit = fitScenario(given);
        const Scenario& s = fit.scenario;
        const QByteArray context = (name + ": " + notesOf(fit)).toUtf8();
        QVERIFY2(fit.complete && s.plant == given.plant && identical(s.K, given.K), context);
        const Loop loop = makeLoop(s);
        QVERIFY2(certify(loop, s.rules[0]).certified, context);
        QVERIFY2(simulate(loop, s.rules[0], s.run).status == Status::Ok, context);
        RunSettings calm = s.run; // the budget is claimed for a perfect link and no disturbance
        calm.network = {};
        calm.disturbances.clear();
        const Run run = simulate(loop, s.rules[0], calm);
        const Run periodic = simulate(loop, Rule{.kind = "periodic"}, calm);
        QVERIFY2(run.status == Status::Ok && run.events <= 1.5 * periodic.events, context);
        const double timeConstants = -s.run.horizon * loop.closedPoles[0].real();
        QVERIFY2(!s.run.kicks.empty() || (timeConstants > 5.9 && timeConstants < 45), context);
    }

    static void checkIsCalm(const Scenario& s, const Rule& rule) {
        const Loop loop = makeLoop(s);
        const Run run = simulate(loop, rule, s.run);
        QVERIFY2(run.status == Status::Ok && run.events < 3000 && !runsAway(loop, run), rule.kind.c_str());
    }

private slots:
    void aPeriodicRuleIsFittedToBearItsDelay() {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("periodic", 0.45)};
        scenario.run.network.delay = 0.13;
        const Scenario fitted = fitScenario(scenario).scenario;
        QVERIFY(simulate(makeLoop(fitted), fitted.rules[0], fitted.run).growth < -3);
    }

    void meetsTheBudgetOnFastSlowStiffAndRingingPlants() {
        for (const auto& [name, scenario] : namedPlants())
            checkFirstRule(scenario, name);
    }

    void meetsTheBudgetOnEveryExample() {
        for (const QString& name : exampleNames()) {
            Scenario scenario = loadScenario("example:" + name).scenario;
            // A rule on the output alone has no certified setting.
            if (scenario.controller.isDynamic() && scenario.rules[0].kind == "isotropic")
                scenario.rules.erase(scenario.rules.begin());
            checkFirstRule(scenario, name);
        }
    }

    void meetsTheBudgetOnRandomLoopsInAnyUnits() {
        for (std::uint32_t seed = 1; seed <= 100; ++seed) {
            Random random(seed);
            const Index n = seed % 50 == 0 ? 20 : 1 + seed % 6;
            const Plant plant = randomPlant(random, n, 1 + n / 4);
            Scenario s = underLqr(plant, std::pow(10, random.uniform(-2, 2)));
            const double speed = std::pow(10, random.uniform(-5, 5));
            Vector units(n);
            for (double& unit : units)
                unit = std::pow(10, random.uniform(-1, 1));
            s.plant.A = speed * rescaled(s.plant.A, units);
            s.plant.B = speed * units.cwiseInverse().asDiagonal() * s.plant.B;
            s.K = s.K * units.asDiagonal();
            s.run.x0 = random.normal(n, 1);
            checkFirstRule(s, QString("seed %1").arg(seed));
        }
    }

    void leavesNoRuleFillingTheTimeline() {
        for (auto [name, scenario] : namedPlants()) {
            scenario.rules = planarRules();
            const Fit fit = fitScenario(scenario);
            const Loop loop = makeLoop(fit.scenario);
            const int periodic = simulate(loop, Rule{.kind = "periodic"}, fit.scenario.run).events;
            for (const Rule& rule : fit.scenario.rules) {
                const Run run = simulate(loop, rule, fit.scenario.run);
                const bool certified = certify(loop, rule).certified;
                QVERIFY(run.status == Status::Ok);
                QVERIFY2(run.events <= std::max(150.0, 1.5 * periodic), qPrintable(name + notesOf(fit)));
                QVERIFY(certified || (rule.kind == "isotropic" && notesOf(fit).contains("is not certified")));
            }
        }
    }

    void noRuleChattersOnAHeavyTrolley() {
        Scenario given = underLqr({matrixOf({{0, 1, 0, 0}, {0, 0, -1.2, 0}, {0, 0, 0, 1}, {0, 0, 3.8, 0}}),
                                   matrixOf({{0}, {0.08}, {0}, {-0.03}})},
                                  60);
        given.run.x0 = vectorOf({1, 0, 0.15, 0});
        given.rules = planarRules();
        const Scenario s = fitScenario(given).scenario;
        for (const Rule& rule : s.rules)
            checkIsCalm(s, rule);
        QVERIFY(fitScenario(s).scenario == s);
    }

    void aLevitatedBallGetsItsOwnBoxAndACalmNewRule() {
        const Plant plant{matrixOf({{0, 1, 0}, {3270, 0, -22.88}, {0, 0, -26.67}}),
                          matrixOf({{0}, {0}, {2.424}})};
        Scenario given = makeScenario(
            plant, designLqr(plant, vectorOf({250'000, 100, 1}).asDiagonal(), matrixOf({{0.0025}})).K);
        given.run.x0 = vectorOf({0.001, 0, 0});
        const Scenario fitted = fitScenario(given).scenario;
        QCOMPARE(fitted.study.box.size(), 3);
        QVERIFY(fitted.study.box[0] >= 0.001 && fitted.study.box[0] <= 0.002);
        for (const char* kind : {"isotropic", "directional", "envelope", "dynamic"}) {
            const Scenario s = withNewRule(fitted, kind).scenario;
            checkIsCalm(s, s.rules.back());
        }
        QVERIFY(withNewRule(planarScenario(), "directional").scenario.rules.back().values.empty());
    }

    void canBeCancelled() {
        Job job;
        job.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, fitScenario(motor(), {.job = &job}));
        QVERIFY_THROWS_EXCEPTION(Cancelled, withNewRule(planarScenario(), "isotropic", &job));
    }

    void aWiderDiscDoesNotClimbBack() {
        // The motor with its poles at −2 ± 2i and −12. A disc of 0.9 stops sending, and x drifts off.
        Scenario given = makeScenario(motor().plant, matrixOf({{48, -2.01, 2}}));
        given.run.x0 = Vector::Unit(3, 0);
        given.rules = {{.kind = "directional"}, {.kind = "envelope"}, {.kind = "isotropic"}};
        const Scenario fitted = fitScenario(given).scenario;
        const Run run = simulate(makeLoop(fitted), fitted.rules[2], fitted.run);
        QCOMPARE(run.status, Status::Ok);
        QVERIFY(run.logNorm < std::log(0.1));
    }

    void certifiesTheGateAndKeepsItsEnvelope() {
        for (auto [name, scenario] : namedPlants()) {
            scenario.gate.policy = "builtin:adversary";
            const Scenario s = fitScenario(scenario).scenario;
            const Loop loop = makeLoop(s);
            const GateResult gate = runGate(loop, s, loadPolicy(loop, s.gate).make);
            QCOMPARE(gate.sigma, s.gate.sigma.value_or(-1));
            QVERIFY2(gate.certificate.certified, qPrintable(name));
            QVERIFY2(gate.runs[2].status == Status::Ok && gate.runs[2].worstEnvelopeRatio() < 1.001,
                     qPrintable(name));
        }
    }

    void makesTheEnvelopeRuleSettleThePendulum() {
        Scenario scenario = namedPlants().at("pendulum");
        scenario.rules = {Rule{}, Rule{.kind = "envelope"}};
        const Scenario s = fitScenario(scenario).scenario;
        // V(T) ≤ V(0)·e^(−αT), which under Q = I is over half of V(0).
        QVERIFY(std::exp(-mainValue(s.rules[1]) * s.run.horizon) < 0.05);
    }

    void leavesTheUsersQAlone() {
        Scenario scenario = motor();
        scenario.rules = planarRules();
        QVERIFY(!identical(fitScenario(scenario).scenario.Q, scenario.Q));
        QVERIFY(notesOf(fitScenario(scenario)).contains("Q, which also weighs J, was changed"));
        QVERIFY(identical(fitScenario(scenario, {.keepQ = true}).scenario.Q, scenario.Q));
        scenario.Q(0, 0) = 2;
        QVERIFY(identical(fitScenario(scenario).scenario.Q, scenario.Q));
    }

    void changesNothingTheSecondTime() {
        for (auto [name, scenario] : namedPlants()) {
            scenario.rules = planarRules();
            const Scenario once = fitScenario(scenario).scenario;
            QVERIFY2(fitScenario(once).scenario == once, qPrintable(name));
        }
    }

    void pricesThePeriodicRuleAtATenthOfTheCost() {
        // P = 1/2, so the mean J over [−5, 5] is 25/6. The periodic rule's period is ln(3)/2, which fits 10
        // times in 6 s.
        const Scenario s = fitScenario(scalarScenario()).scenario;
        QCOMPARE(s.run.horizon, 6.0);
        QCOMPARE(s.study.lambda, 0.04);
    }

    void keepsKicksInTheRunAndWhatItDoesNotFit() {
        Scenario scenario = scalarScenario();
        scenario.run.kicks = {{30, vectorOf({1})}};
        scenario.rules[0].name = "Mine";
        scenario.rules[0].deadband = 0.1;
        const Fit fit = fitScenario(scenario);
        QCOMPARE(fit.scenario.run.horizon, 40.0);
        QCOMPARE(fit.scenario.rules[0].name, "Mine");
        QCOMPARE(fit.scenario.rules[0].deadband, 0.1);
        QVERIFY(notesOf(fit).contains("the ideal loop's"));
    }

    void cutsShortARunThatNoPeriodCouldAfford() {
        for (const Timing timing : {Timing::Continuous, Timing::Sampled, Timing::Euler}) {
            Scenario scenario =
                makeScenario({matrixOf({{-1e-6, 0}, {0, 0}}), matrixOf({{0}, {1}})}, matrixOf({{0, 1e6}}));
            scenario.run.timing = timing;
            const Fit fit = fitScenario(scenario);
            QVERIFY(notesOf(fit).contains("ends before the loop has settled"));
            const Run periodic = simulate(makeLoop(fit.scenario), Rule{.kind = "periodic"}, fit.scenario.run);
            QCOMPARE(periodic.status, Status::Ok);
        }
    }

    void fitsOnlyTheTimesOfAnUnstableLoop() {
        Scenario scenario = makeScenario({matrixOf({{3000}}), matrixOf({{1}})}, matrixOf({{1000}}));
        scenario.rules = planarRules();
        const Fit fit = fitScenario(scenario);
        QVERIFY(!fit.complete);
        QCOMPARE(fit.scenario.run.horizon, 0.003);
        QVERIFY(fit.scenario.rules[0].values.empty());
        QVERIFY(notesOf(fit).contains("Fit again"));
        QCOMPARE(fitScenario(makeScenario({matrixOf({{0}}), matrixOf({{0}})}, matrixOf({{0}})))
                     .scenario.run.horizon,
                 10.0);
    }
};

HALFSPACE_TEST(FitTest)
#include "fit_test.moc"
