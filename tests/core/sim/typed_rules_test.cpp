#include "core/formula/series/source.h"
#include "core/scenario/validation.h"
#include "core/sim/simulate.h"
#include "core/study/tuning.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class TypedRulesTest : public QObject {
    Q_OBJECT

    static Scenario typed(const std::string& when, double sigma = 0.1) {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("custom", sigma)};
        scenario.rules[0].when = when;
        return scenario;
    }

    static Run runOf(const Scenario& scenario) {
        return simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
    }

private slots:
    void theDirectionalRuleGivesItsEvents() {
        Scenario scenario = typed("2*x'*P*B*K*e >= sigma*V");
        QCOMPARE(runOf(scenario).events, 82);
        // By 2000 s the state is far below the smallest double.
        scenario.run.horizon = 2000;
        const Run run = runOf(scenario);
        const Run builtIn = simulate(makeLoop(scenario), ruleOf("directional", 0.1), scenario.run);
        QCOMPARE(run.events, builtIn.events);
        CHECK_NEAR(run.eventTimes.back(), builtIn.eventTimes.back(), 1e-8);
    }

    void spellingsOfOneRuleAgree_data() {
        QTest::addColumn<QString>("when");
        for (const char* when :
             {"norm(e) >= sigma*norm(x)", "σ²·xᵀ*x ≤ e₁² + e₂²", "norm(e)/norm(x) > sigma",
              "norm(x - xk)/tau >= sigma*sqrt(dot(x, x))/tau", "log(norm(e)) >= log(sigma*norm(x))",
              "sum([e(1); e2].^2) >= max(0, sigma^2*x'*eye(2)*x)"})
            QTest::newRow(when) << when;
    }

    void spellingsOfOneRuleAgree() {
        QFETCH(QString, when);
        for (const Timing timing : {Timing::Continuous, Timing::Sampled, Timing::Euler}) {
            for (const double deadband : {0.0, 0.5}) {
                Scenario scenario = typed(when.toStdString(), 0.3);
                scenario.run.timing = timing;
                scenario.run.horizon = 4;
                scenario.run.network.delay = 0.004;
                scenario.rules[0].deadband = deadband;
                Rule builtIn = ruleOf("isotropic", 0.3);
                builtIn.deadband = deadband;
                const Run expected = simulate(makeLoop(scenario), builtIn, scenario.run);
                const Run run = runOf(scenario);
                QCOMPARE(run.events, expected.events);
                CHECK_NEAR(run.eventTimes.back(), expected.eventTimes.back(), 1e-9);
            }
        }
    }

    void aPeriodicRuleCanBeTyped() {
        for (const Timing timing : {Timing::Continuous, Timing::Sampled}) {
            Scenario scenario = typed("tau >= 0.29");
            scenario.run.timing = timing;
            scenario.run.step = 0.01;
            scenario.run.horizon = 29;
            const Run run = runOf(scenario);
            QCOMPARE(run.events, 99);
            CHECK_NEAR(run.eventTimes.back(), 99 * 0.29, 1e-11);
        }
    }

    void hopelessConditionsEndTheRun() {
        for (const char* when : {"1 > 0", "norm(e) >= 0", "x1 >= x1", "t >= 1"})
            QCOMPARE(runOf(typed(when)).status, Status::Zeno);
        QCOMPARE(runOf(typed("0 > 1")).status, Status::Diverged);
        const Run root = runOf(typed("sqrt(0.1 - t) >= 5"));
        QCOMPARE(root.status, Status::Domain);
        CHECK_NEAR(root.endTime, 0.1, 1e-9);
        QCOMPARE(runOf(typed("sin(1e9*t) >= 2")).status, Status::Limit);
    }

    void mistakesAreMarkedWhereTheyStand_data() {
        QTest::addColumn<QString>("when");
        QTest::addColumn<QString>("marked");
        QTest::addColumn<QString>("cause");
        const auto row = [](const QString& when, const QString& marked, const char* cause) {
            QTest::newRow(qPrintable(when.left(40))) << when << marked << cause;
        };
        row("norm(e) ≥ σ·gamma", "gamma", "unknown");
        row("e3 >= 1", "e3", "unknown");
        row("nrom(e) >= 1", "nrom", "unknown");
        row("1 <= x*e", "x*e", "do not fit");
        row("e >= sigma", "e", "single number");
        row("norm(e) - 1", "norm(e) - 1", "no comparison");
        row("e1 > 1 || e2 > 1", "e1 > 1 || e2 > 1", "one comparison");
        row("e1 >= x(3)", "x(3)", "from 1 to 2");
        row("e1/(sigma - 0.1) > 1", "e1/(sigma - 0.1)", "divides by zero");
        row("e1 > sqrt(-2)", "sqrt(-2)", "not a finite real");
        row(QString(5000, '1'), QString(5000, '1'), "limit");
    }

    void mistakesAreMarkedWhereTheyStand() {
        QFETCH(QString, when);
        QFETCH(QString, marked);
        QFETCH(QString, cause);
        try {
            validate(typed(when.toStdString()));
            QFAIL("It was accepted.");
        } catch (const formula::FormulaError& error) {
            CHECK_SAYS(error, cause);
            QCOMPARE(error.place().key, "rule.1.when");
            QCOMPARE(when.toStdString().substr(error.span.offset, error.span.length), marked.toStdString());
        }
    }

    void findsADipThatItsSeriesDoesNotShowAtFirst_data() {
        QTest::addColumn<QString>("when");
        QTest::addColumn<double>("time");
        const double halfWidth = std::sqrt(std::log(2.0));
        QTest::newRow("Gaussian") << "exp(-((t - 6.3)/0.05)^2) >= 0.5" << 6.3 - 0.05 * halfWidth;
        QTest::newRow("narrow") << "exp(-((t - 6.3)/1e-6)^2) >= 0.5" << 6.3 - 1e-6 * halfWidth;
        QTest::newRow("Lorentzian") << "1/(1 + ((t - 6.3)/1e-8)^2) >= 0.5" << 6.3 - 1e-8;
        QTest::newRow("tanh") << "tanh(200*(t - 6)) - tanh(200*(t - 6.2)) >= 1" << 6.0;
        QTest::newRow("atan") << "atan(1e16*(t - 6)) - atan(1e16*(t - 6.2)) >= pi/2" << 6.0;
        QTest::newRow("sech") << "1/cosh(100*(t - 6.3)) >= 0.5" << 6.3 - std::acosh(2.0) / 100;
        QTest::newRow("high power") << "(t/6)^40 >= 1" << 6.0;
        QTest::newRow("peak of a sine") << "sin(t/4)^60 >= 0.5" << 4 * std::asin(std::pow(0.5, 1.0 / 60));
        QTest::newRow("gaps in the series")
            << "exp(-(t/0.05)^6) <= 0.1" << 0.05 * std::pow(std::log(10.0), 1.0 / 6);
    }

    /// The plant is so slow that its own series would take the horizon in one step.
    void findsADipThatItsSeriesDoesNotShowAtFirst() {
        QFETCH(QString, when);
        QFETCH(double, time);
        Scenario scenario = makeScenario({matrixOf({{0}}), matrixOf({{1}})}, matrixOf({{0.001}}));
        scenario.rules = typed(when.toStdString()).rules;
        scenario.run.horizon = 12;
        const Run run = runOf(scenario);
        QVERIFY(run.events > 0 || run.status == Status::Zeno);
        CHECK_NEAR(run.events > 0 ? run.eventTimes[0] : run.endTime, time, 1e-9);
    }

    /// From (1, 0), the double integrator under u = −0.01 has e = −0.01·(t²/2, t).
    void aThresholdThatDipsOnceFiresInEveryTiming() {
        Scenario scenario =
            makeScenario({matrixOf({{0, 1}, {0, 0}}), matrixOf({{0}, {1}})}, matrixOf({{0.01, 0.2}}));
        scenario.rules = typed("norm(e) >= 5*(1 - exp(-((t - 6.3)/0.05)^2)) + 0.05").rules;
        scenario.run.x0 = vectorOf({1, 0});
        scenario.run.horizon = 12;
        const Run run = runOf(scenario);
        QCOMPARE(run.events, 1);
        const double t = run.eventTimes[0];
        QVERIFY(t < 6.3);
        CHECK_NEAR(0.01 * std::hypot(t * t / 2, t), 5.05 - 5 * std::exp(-std::pow((t - 6.3) / 0.05, 2)),
                   1e-10);
        scenario.run.timing = Timing::Sampled;
        const Run sampled = runOf(scenario);
        QCOMPARE(sampled.events, 1);
        CHECK_NEAR(sampled.eventTimes[0], std::ceil(1000 * t) / 1000, 1e-12);
    }

    void isTunedLikeABuiltInRule() {
        Scenario scenario = typed("2*x'*P*B*K*e >= sigma*V");
        scenario.rules.push_back(ruleOf("directional", 0.1));
        scenario.rules[0].grid = scenario.rules[1].grid = {0.1, 0.3, 3};
        scenario.study.runs = 4;
        scenario.run.horizon = 5;
        const std::vector<Tuning> tunings = tune(makeLoop(scenario), scenario);
        for (size_t i = 0; i < 3; ++i) {
            CHECK_RELATIVE(tunings[0].grid[i].totalCost, tunings[1].grid[i].totalCost, 1e-9);
            QVERIFY(!tunings[0].grid[i].certified);
        }
    }
};

HALFSPACE_TEST(TypedRulesTest)
#include "typed_rules_test.moc"
