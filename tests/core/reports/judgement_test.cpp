#include "core/files/scenario_reader.h"
#include "core/lessons/lesson_numbers.h"
#include "core/linalg/linear_algebra.h"
#include "core/reports/commands.h"
#include "core/reports/pole_groups.h"
#include "core/words/time_units.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

/// What the tables and verdicts may say.
class JudgementTest : public QObject {
    Q_OBJECT

    static Scenario paperWith(const QStringList& overrides) {
        return loadScenario("example:paper", {QStringList{"study.runs=8"} + overrides}).scenario;
    }

    static Report reportOf(const char* command, const Scenario& scenario) {
        return findCommand(command)->answerAsTable(scenario, 0, nullptr);
    }

    static QString cellOfReport(const Report& report, qsizetype row, const QString& header) {
        return report.table.rows.at(row).value(report.table.header.indexOf(header), "no such column");
    }

    /// ẋ = u with K = 1 from x₀ = 1, under one rule.
    static Scenario integrator(const Rule& rule, double horizon) {
        Scenario scenario = makeScenario({matrixOf({{0}}), matrixOf({{1}})}, matrixOf({{1}}));
        scenario.rules = {rule};
        scenario.run.horizon = horizon;
        return scenario;
    }

    /// Its J under a periodic rule with so many ticks: x falls linearly, by the factor 1 − h in each period.
    static double integratorCost(int ticks, double horizon) {
        const double h = horizon / (ticks + 1);
        double cost = 0;
        for (int k = 0; k <= ticks; ++k)
            cost += std::pow(1 - h, 2 * k) * (h - h * h + h * h * h / 3);
        return cost;
    }

private slots:
    void onlyTheWholeIsAHundredPerCent() {
        QVERIFY(shownPercent(1).startsWith("100.0"));
        QVERIFY(shownPercent(1 - 1e-6).startsWith("99.9"));
        QVERIFY(shownPercent(0.4356).startsWith("43.6"));
    }

    void aRunawaySaysFromWhen() {
        const Report report = reportOf("simulate", paperWith({"rule.1.sigma=5"}));
        const QJsonValue run = report.json["runs"][0];
        QCOMPARE(run["status"], "ok"); // it does reach the horizon
        // The last event is at 21.41 s (SciPy), and the plant's modes, 1 and 2, take over within a second.
        CHECK_NEAR(run["runs_away_from"].toDouble(), 21.9, 0.5);
        QVERIFY(cellOfReport(report, 0, "Status").startsWith("runs away from 2"));
        QCOMPARE(cellOfReport(report, 0, periodicBaselineHeader), "–");
        QCOMPARE(cellOfReport(report, 1, "Status"), "ok");
        QVERIFY(report.json["runs"][1]["runs_away_from"].isNull());
    }

    void growthIsJudgedAgainstTenTimesTheStart() {
        // With h = 3, x is doubled and turned round in each period.
        const Rule slow = ruleOf("periodic", 3);
        QCOMPARE(cellOfReport(reportOf("simulate", integrator(slow, 9)), 0, "Status"), "ok");
        QVERIFY(
            cellOfReport(reportOf("simulate", integrator(slow, 12)), 0, "Status").startsWith("runs away"));
    }

    void aKickOrATransientIsNoRunaway() {
        const Scenario kicked = paperWith({"run.x0=[0, 0]", "run.kicks=[{time = 49.9, by = [1e6, 0]}]"});
        QCOMPARE(cellOfReport(reportOf("simulate", kicked), 0, "Status"), "ok");
        // x₁ = 1000·t·e⁻ᵗ is 368 times the start when the run ends.
        const Scenario humped = paperWith(
            {"plant.A=[[-1, 1000], [0, -1]]", "controller.K=[0, 0]", "run.x0=[0, 1]", "run.horizon=1"});
        QCOMPARE(cellOfReport(reportOf("simulate", humped), 0, "Status"), "ok");
    }

    void aSavingStandsOnlyBesideItsCost() {
        for (const auto& [command, column] : {std::pair{"study", "Saving"}, {"energy", "Gain"}}) {
            const Report report = reportOf(command, paperWith({"rule.1.sigma=5"}));
            QVERIFY(cellOfReport(report, 0, column).contains("runs away"));
            QVERIFY(!cellOfReport(report, 0, column).contains('%'));
            QVERIFY(cellOfReport(report, 1, column).endsWith("× the J"));
            QVERIFY(report.json["rules"][0][QString(column).toLower()].isDouble());

            const Report againstIt = reportOf(command, paperWith({"rule.1.sigma=5", "study.baseline=1"}));
            QCOMPARE(cellOfReport(againstIt, 1, column), "–");
        }
        QCOMPARE(savingText({3, 500}, {100, 5}), "saves 97.0 % at 100× the J");
        QCOMPARE(savingText({150, 4}, {100, 5}), "sends 50.0 % more at 0.8× the J");
    }

    void aLessonCannotPraiseARunaway() {
        LessonStep step;
        step.scenario = paperWith({"rule.1.sigma=5"});
        step.text = "{{study.rules.1.saving:%}}";
        step.ask = "{{study.rules.2.saving:%}}";
        QVERIFY(!withNumbers(step).text.contains('%'));
        QVERIFY(withNumbers(step).ask.contains('%'));
    }

    void tuningAdmitsThatItsBestRunsAway() {
        Scenario scenario = integrator(ruleOf("periodic", 1), 20);
        scenario.rules[0].grid = {3, 4, 2};
        QVERIFY(cellOfReport(reportOf("tune", scenario), 0, "Best").endsWith("runs away"));
    }

    void aGateOverItsBoundIsNotOk() {
        const Report report = reportOf("gate", paperWith({"gate.policy=builtin:constant"}));
        QVERIFY(cellOfReport(report, 0, "Status").startsWith("runs away"));
        QCOMPARE(cellOfReport(report, 1, "Status"), "breaks the decay bound");
        QCOMPARE(cellOfReport(report, 2, "Status"), "ok");
        QCOMPARE(report.json["runs"][1]["status"], "ok");
        QVERIFY(!report.remarks.join(' ').contains("certified", Qt::CaseInsensitive));
    }

    void thePeriodicBaselineIsTheLongestPeriodThatIsAsGood() {
        for (const Rule& rule :
             {ruleOf("isotropic", 0.3), ruleOf("isotropic", 0.05), ruleOf("periodic", 0.3)}) {
            const Scenario scenario = integrator(rule, 20);
            const Loop loop = makeLoop(scenario);
            const double cost = simulate(loop, rule, scenario.run).cost;
            int ticks = 0;
            while (integratorCost(ticks, 20) > cost)
                ++ticks;
            QCOMPARE(runPeriodicBaselines(loop, scenario)[0].events.value_or(-1), ticks);
            // Every start gives the same run but for its scale.
            QCOMPARE(studyPeriodicBaselines(loop, scenario)[0].events.value_or(-1), ticks);
        }
    }

    void periodsThatAreGivenUpChangeNoPeriodicBaseline() {
        const Scenario scenario =
            parseScenario("[plant]\ndynamics = ['x2', 'sin(x1) + u1']\n[controller]\nK = [2, 2]\n"
                          "[run]\nhorizon = 10\n[study]\nruns = 4\n")
                .scenario;
        const Loop loop = makeLoop(scenario);
        const auto slowestAsGood = [&](const std::function<double(const Rule&)>& costOf) {
            const double cost = costOf(scenario.rules[0]);
            int ticks = 0;
            while (ticks < 50 && !(costOf(ruleOf("periodic", 10.0 / (ticks + 1))) <= cost))
                ++ticks;
            return ticks;
        };
        QCOMPARE(runPeriodicBaselines(loop, scenario)[0].events.value_or(-1),
                 slowestAsGood([&](const Rule& rule) { return simulate(loop, rule, scenario.run).cost; }));

        // Under a periodic rule of 2 s the state runs away, and sin(x₁) then needs ever shorter steps.
        Scenario slow = scenario;
        slow.rules = {ruleOf("periodic", 2)};
        slow.run.horizon = 50;
        const std::vector<RuleStudy> givenUp = runStudyUpToCost(100, loop, slow);
        for (const Outcome& run : givenUp[0].runs) {
            QCOMPARE(run.status, Status::Limit);
            QVERIFY(run.cost > 100 && run.cost < 1e9); // far from where it would count as diverged
        }
    }

    void aThresholdExplainsTheStateThatItLetsPass() {
        Rule deadband = ruleOf("isotropic", 0);
        deadband.deadband = 0.1;
        const auto typed = [](const char* when) { return Rule{.kind = "custom", .when = when}; };
        const auto statusUnder = [](const Rule& rule, double start) {
            Scenario scenario = planarScenario();
            scenario.rules = {rule};
            scenario.run.x0 = vectorOf({start, 0});
            return cellOfReport(findCommand("simulate")->answer(scenario, 0, nullptr), 0, "Status");
        };
        // ‖e‖ ≤ 0.1 is a bounded input to the stable A − BK, however small the start is.
        for (const double start : {1e-3, 1e-20}) {
            for (const Rule& rule : {deadband, typed("norm(e) >= 0.1"), typed("max(abs(e)) >= 0.1"),
                                     typed("norm(e) >= 0.05*norm(x) + 0.1")})
                QCOMPARE(statusUnder(rule, start), "ok");
        }
        // A period of 0.7 s is unstable, with or without a deadband.
        Rule slow = ruleOf("periodic", 0.7);
        slow.deadband = 0.1;
        QVERIFY(statusUnder(slow, 1e-3) != "ok");
        QVERIFY(statusUnder(typed("tau >= 0.7"), 1e-3) != "ok");
        QVERIFY(statusUnder(typed("norm(e) >= 0.1*exp(0.3*t)"), 1e-3).startsWith("runs away"));
    }

    void thePeriodicBaselineGivesTheNearestPeriodWhenNoneIsAsGood() {
        // The rule answers a kick at once, and undoes it faster than continuous feedback would.
        Scenario scenario = integrator(ruleOf("isotropic", 0.9), 400);
        scenario.run.x0.setZero();
        scenario.run.kicks = {{1e-6, Vector::Ones(1)}}; // every periodic rule misses it for a whole period
        const Loop loop = makeLoop(scenario);
        const PeriodicBaseline nearest = runPeriodicBaselines(loop, scenario)[0];
        // After that period h, J is that of a start from 1: (h − h² + h³/3)/(1 − (1 − h)²).
        const auto periodicCost = [](double h) { return h + (1 - h + h * h / 3) / (2 - h); };
        const Run own = simulate(loop, scenario.rules[0], scenario.run);
        CHECK_NEAR(nearest.excessCost, periodicCost(nearest.period) / own.cost - 1, 1e-4);
        const double least =
            periodicCost(400.0 / (10 * own.events + 1)); // the fastest periodic rule that is tried
        int ticks = 400;
        while (periodicCost(400.0 / (ticks + 1)) > 1.02 * least)
            ++ticks;
        QCOMPARE(nearest.events.value_or(-1), ticks);
        QVERIFY(periodicBaselineText(nearest).contains("(J +"));
    }

    void timesAreShownInTheirOwnUnit() {
        QCOMPARE(shownTime(2.5e-5), "25 µs");
        QCOMPARE(shownTime(0.001), "1 ms");
        QCOMPARE(shownTime(0.45), "0.45 s");
        QCOMPARE(shownTime(900), "15 min");
        QCOMPARE(shownTime(9000), "2.5 h");
        QCOMPARE(shownTime(0), "0 s");
        QCOMPARE(roundTimeAtLeast(550), 600);
        QCOMPARE(roundTimeAtLeast(45'000), 20 * 3600);
    }

    void aMultiplePoleIsOnePole() {
        // (s + 5)³ and (s² + 2s + 5)² in companion form.
        QCOMPARE(poleList(eigenvalues(matrixOf({{0, 1, 0}, {0, 0, 1}, {-125, -75, -15}})), 6), "−5 (×3)");
        QCOMPARE(
            poleList(eigenvalues(matrixOf({{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {-25, -20, -14, -4}})),
                     6),
            "−1 ± 2i (×2)");
        QCOMPARE(poleList(eigenvalues(matrixOf({{-5, 0}, {0, -5.001}}))), "−5, −5.001");
        QCOMPARE(poleList(Poles(Vector::LinSpaced(100, -1, -100)), 4, 4), "−1, −2, …, −100 (100 in all)");
    }
};

HALFSPACE_TEST(JudgementTest)
#include "judgement_test.moc"
