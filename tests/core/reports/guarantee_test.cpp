#include "core/codegen/c_header.h"
#include "core/files/scenario_reader.h"
#include "core/import/import.h"
#include "core/lessons/lesson_values.h"
#include "core/reports/commands.h"
#include "core/reports/judgement.h"
#include "core/sweep/sweep.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>

using namespace halfspace;

/// Nothing is called certified that no certificate covers, and advice fits its cause.
class GuaranteeTest : public QObject {
    Q_OBJECT

    static Scenario paperWith(const QStringList& overrides) {
        return loadScenario("example:paper", {QStringList{"study.runs=2", "run.horizon=6"} + overrides})
            .scenario;
    }

    /// ẋ = u with K = 1 under a periodic rule. A period h multiplies x by 1 − h, so it is stable iff h < 2.
    static Scenario periodicOnGrid(double period, double step) {
        Scenario scenario = makeScenario({Matrix::Zero(1, 1), Matrix::Ones(1, 1)}, Matrix::Ones(1, 1));
        scenario.rules = {{.kind = "periodic", .values = {{"period", period}}}};
        scenario.run = {scenario.run.x0, 10, Timing::Sampled, step};
        return scenario;
    }

    static Report answerOf(const char* command, const Scenario& scenario) {
        return findCommand(command)->answer(scenario, 1, nullptr);
    }

    static QString certifiedCellOf(const Report& report) {
        return report.table.rows.front().value(report.table.header.indexOf("Certified"));
    }

private slots:
    void aRuleThatIsCheckedInStepsGetsNoYes() {
        for (const char* timing : {"run.timing=sampled", "run.timing=euler"}) {
            const Scenario scenario = paperWith(
                {"rule=[{kind='directional', sigma=0.1, grid=[0.1, 0.2, 2]}]", timing, "run.step=0.2"});
            const Report run = answerOf("simulate", scenario);
            QCOMPARE(certifiedCellOf(run), "continuous checks only");
            QCOMPARE(certifiedCellOf(answerOf("tune", scenario)), "continuous checks only");
            QVERIFY(answerOf("analyze", scenario)
                        .table.toText()
                        .contains("certified for continuous checks only"));
            const QJsonValue fields = run.json["runs"][0];
            QVERIFY(fields["certified"] == true && fields["ideal"] == true && fields["guaranteed"] == false);
            QCOMPARE(LessonValues(scenario).value("certified"), 0);
        }
        QCOMPARE(certifiedCellOf(answerOf("simulate", paperWith({}))), "yes");
    }

    void aPeriodicRuleIsJudgedAtItsRoundedPeriod() {
        const Scenario late = periodicOnGrid(1.9, 0.7);
        const Report run = answerOf("simulate", late);
        QCOMPARE(certifiedCellOf(run), "no");
        QCOMPARE(run.table.rows[0][1], "h = 2.1 s (1.9 s rounded up)");
        CHECK_NEAR(run.json["runs"][0]["period_used"].toDouble(), 2.1, 1e-12);
        CHECK_NEAR(run.json["runs"][0]["event_times"][0].toDouble(), 2.1, 1e-12);
        QVERIFY(
            answerOf("analyze", late).table.toText().contains("h = 2.1 s gives the spectral radius 1.1 "));
        CHECK_NEAR(certifiedBound(makeLoop(late), late.rules[0], late.run), 1.4, 1e-12);

        Scenario other = periodicOnGrid(1.3, 0.7);
        QCOMPARE(certifiedCellOf(answerOf("simulate", other)), "yes");
        QVERIFY(makeCHeader(other, 0).works);
        other.run.timing = Timing::Euler;
        QCOMPARE(certifiedCellOf(answerOf("simulate", other)), "exact flow only");

        other = late;
        other.run.timing = Timing::Continuous; // the header counts steps all the same
        QCOMPARE(certifiedCellOf(answerOf("simulate", other)), "yes");
        QVERIFY(makeCHeader(other, 0).text.contains("WARNING"));
    }

    void theMapJudgesAsAnalyzeDoes() {
        const Scenario dynamic = paperWith({"rule=[{kind='dynamic', sigma=0.1}]"});
        const Sweep leaks = runSweep(dynamic, readAxes(dynamic, {"rule.1.decay=0:1:2"}));
        QVERIFY(!leaks.run(0, 0)->certified && !leaks.run(0, 0)->isGuaranteed &&
                leaks.run(1, 0)->isGuaranteed);

        // The steps 0.7 and 0.9 round 1.7 up to 2.1 and 1.8.
        const Scenario periodic = periodicOnGrid(1.7, 0.1);
        const Sweep steps = runSweep(periodic, readAxes(periodic, {"run.step=0.7:0.9:2"}), 1);
        QVERIFY(!steps.run(0, 0)->certified && steps.run(1, 0)->isGuaranteed);
    }

    void aGateIsCheckedInStepsToo() {
        const QString said = answerOf("gate", paperWith({"gate.policy=builtin:adversary"})).remarks.join(' ');
        QVERIFY2(said.contains("for continuous checks only"), qPrintable(said));
    }

    void adviceFitsTheCause() {
        for (const auto& [rule, cause] :
             {std::pair{"{kind='custom', when='abs(x1) >= sigma'}", "still holds right after a transmission"},
              {"{kind='envelope', alpha=2}", "V falls more slowly than α asks"},
              {"{kind='isotropic', on='input', sigma=0}", "next to no room"}}) {
            const QString said =
                answerOf("simulate", paperWith({QString("rule=[%1]").arg(rule)})).remarks.join(' ');
            QVERIFY2(said.contains(cause), qPrintable(said));
        }
        const Scenario leakless = paperWith({"rule=[{kind='dynamic', sigma=0.1, decay=0}]"});
        QCOMPARE(runVerdict(guaranteeOf(makeLoop(leakless), leakless.rules[0], leakless.run), {}).caveat,
                 ".");
    }

    void noLqrGainIsOfferedWhereThereIsNone() {
        // No input reaches the mode at 1.
        for (const char* gain : {"", "K = lqr(A, B, eye(2), 1);", "K = unknown(A);"}) {
            const std::vector<LoopReading> loops = readLoops(QString("A = [1 0; 0 2]; B = [0; 1];\n") + gain);
            QCOMPARE(loops.size(), 1U);
            QVERIFY2(loops[0].unreadGain.isEmpty() && !loops[0].label.contains("LQR"), gain);
            QVERIFY2(loops[0].notes.join(' ').contains("stabili"), gain);
        }
    }

    void aListOfLostPacketsIsNoMatrix() {
        QStringList numbers;
        for (int packet = 1; packet <= 300; ++packet)
            numbers << QString::number(packet);
        for (const QString& list : QStringList{'[' + numbers.join(", ") + ']', numbers.join(','),
                                               numbers.join(' '), "1:300", "[1 : 200, 201 202:1:300]"}) {
            const std::vector<std::int64_t> drop = paperWith({"network.drop=" + list}).run.network.drop;
            QVERIFY(drop.size() == 300 && drop.back() == 300);
        }
        QVERIFY(paperWith({"network.drop=[3]", "network.drop=[ ]"}).run.network.drop.empty());
        QCOMPARE(paperWith({"network.drop=2:4"}).run.network.drop.size(), 3U);
        QCOMPARE(paperWith({"network.drop=3:3:30001"}).run.network.drop.back(), 30000);
        for (const char* tooLong : {"network.drop=1:10001", "network.drop=1:999999999999999"})
            QVERIFY_THROWS_EXCEPTION(InputError, paperWith({tooLong}));
    }
};

HALFSPACE_TEST(GuaranteeTest)

#include "guarantee_test.moc"
