#include "core/files/scenario_reader.h"
#include "core/reports/commands.h"
#include "core/reports/findings.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

#include <numbers>

using namespace halfspace;

/// What is said of loops that are not ideal.
class FindingsTest : public QObject {
    Q_OBJECT

    struct Case {
        Scenario scenario;
        Loop loop;
        Run run;
        Findings findings;
        std::optional<Verdict> verdict;

        Case(const QString& example, const QStringList& overrides, size_t index = 0)
            : scenario(
                  loadScenario("example:" + example, {QStringList{"run.horizon=20"} + overrides}).scenario),
              loop(makeLoop(scenario)),
              run(simulate(loop, scenario.rules[index], scenario.run, Detail::Replay)) {
            const Rule& rule = scenario.rules[index];
            Replay replay(loop, makeTrigger(loop, rule), scenario.run, run);
            findings = examine(loop, rule, scenario.run, run, replay);
            verdict = measuredVerdict(findings, guaranteeOf(loop, rule, scenario.run), scenario.run, run,
                                      judge(loop, rule, scenario.run, run));
        }
    };

private slots:
    void noNonIdealityKeepsTheCertificate() {
        QVERIFY(!Case("paper", {}).verdict);
        for (const char* setting : {"network.delay=0.001", "network.jitter=0.001", "network.drop=[3]",
                                    "network.loss=0.01", "plant.input_limit=100", "rule.1.deadband=1e-6",
                                    "rule.1.min_interval=0.01", "rule.1.max_interval=5"}) {
            const Verdict verdict = Case("paper", {setting}).verdict.value_or(Verdict{true, {}, {}});
            QVERIFY2(!verdict.good && verdict.caveat.contains("ideal loop only"), setting);
        }
    }

    /// From 1.2 rad the gain's push, 19.67·1.2·cos 1.2, is less than gravity's 9.81·sin 1.2; from 0.8 it is
    /// more.
    void aPendulumThatFallsAndRecoversIsNotPraised() {
        const Case fallen("pendulum", {"run.x0=[1.2, 0]", "run.horizon=4"});
        QCOMPARE(fallen.verdict->headline, "Swings out");
        QCOMPARE(flawOf(fallen.findings), "swings out");
        const Case caught("pendulum", {"run.horizon=4"});
        QCOMPARE(caught.verdict->headline, measuredHeadline);
        QCOMPARE(flawOf(caught.findings), "");
    }

    /// With next to no feedback, ẋ = −x + sin(πt) settles at a root mean square of 1/√(2(1 + π²)).
    void theLastingLevelIsMeasured() {
        const Case pushed("disturbed", {"plant.A=[-1 0; 0 -1]", "controller.K=[0 0]", "run.horizon=80",
                                        "disturbance.1.by=[0 1]"});
        QVERIFY(pushed.findings.persists);
        CHECK_NEAR(std::exp(pushed.findings.tail.value_or(Tail{}).logLevel),
                   1 / std::sqrt(2 * (1 + std::numbers::pi * std::numbers::pi)), 1e-6);
    }

    void aRemedyDoesWhatItSays() {
        using enum Chatter::Cause;
        const std::vector<std::tuple<Case, size_t, Chatter::Cause>> cases{
            {Case("disturbed", {"network.delay=0.0001"}, 1), 1, Disturbance},
            {Case("paper", {"network.delay=0.07"}), 0, Delay},
            {Case("paper", {"network.delay=0.01"}, 1), 1, Delay},
            {Case("paper", {"sensor.noise=0.01", "sensor.step=0.005"}), 0, Noise},
            {Case("paper", {"rule.3.sigma=0"}, 2), 2, NoRoom}};
        for (const auto& [each, rule, cause] : cases) {
            const Chatter chatter = each.findings.chatter.value_or(Chatter{ZeroCrossing});
            QCOMPARE(chatter.cause, cause);
            QVERIFY(chatter.remedy);
            const Remedy remedy = chatter.remedy.value_or(Remedy{Remedy::Kind::Deadband, 0});
            const Rule mended = remedy.appliedTo(each.scenario.rules[rule]);
            const Run run = simulate(each.loop, mended, each.scenario.run);
            QCOMPARE(run.status, Status::Ok);
            QCOMPARE(run.events, remedy.outcome.events);
            QVERIFY(!runsAway(each.loop, run) && !findChatter(each.loop, mended, each.scenario.run, run));
            QVERIFY(each.run.status != Status::Ok || run.cost <= 1.25 * each.run.cost);
        }
        QVERIFY(!Case("paper", {"network.delay=0.01"}).findings.chatter);
    }

    /// The band of ẋ = u with kh = 3 is h/6 < τ < h/3.
    void aPeriodicRuleIsJudgedByItsBand() {
        const QStringList periodic{"plant.A=[0 0; 0 -1]", "plant.B=[1; 0]", "controller.K=[3 0]",
                                   "rule.2.period=1"};
        for (const auto& [delay, isStable] : {std::pair{"0.16", false}, {"0.25", true}, {"0.34", false}}) {
            const Case delayed("delay", periodic + QStringList{QString("network.delay=") + delay}, 1);
            const Verdict verdict = delayed.verdict.value_or(Verdict{});
            QCOMPARE(verdict.good, isStable);
            QVERIFY2(verdict.reason.contains("0.1667 s to 0.3333 s"), qPrintable(verdict.reason));
        }
        const Case lossy("delay", periodic + QStringList{"network.delay=0.25", "network.drop=[15]"}, 1);
        QVERIFY(lossy.verdict && !lossy.verdict.value_or(Verdict{}).good);
        const QJsonArray rules =
            findCommand("analyze")->answer(lossy.scenario, 1, nullptr).json["rules"].toArray();
        QVERIFY(rules[0]["max_stable_delay"].isNull());
        CHECK_NEAR(rules[1]["max_stable_delay"].toDouble(), 1.0 / 3, 1e-8);
    }

    /// The paper's loop is stable up to a period of 0.5949 s, and grows too slowly at 0.6 s to run away.
    void aPeriodThatIsRoundedPastItsBoundSavesNothing() {
        const QStringList periodic{"rule=[{kind='periodic', period=0.55}]", "run.step=0.1"};
        QCOMPARE(flawOf(Case("paper", periodic).findings), "");
        QCOMPARE(flawOf(Case("paper", periodic + QStringList{"run.timing=sampled"}).findings), "not stable");
    }

    void everyCommandSaysThatTheLoopIsNotIdeal() {
        const Scenario scenario =
            Case("lossy-link", {"study.runs=2", "rule.1.grid=[0.1,0.2,2]", "rule.2.grid=[0.4,0.6,2]"})
                .scenario;
        for (const char* name : {"analyze", "simulate", "study", "tune", "energy"}) {
            const Report report = findCommand(name)->answer(scenario, 1, nullptr);
            QVERIFY2(report.json["ideal"] == false &&
                         report.remarks.join(' ').contains("delay and lost packets"),
                     name);
            for (const QStringList& row : report.table.rows)
                QVERIFY2(!row.contains("yes") || name == QString("analyze"), name);
        }
    }
};

HALFSPACE_TEST(FindingsTest)

#include "findings_test.moc"
