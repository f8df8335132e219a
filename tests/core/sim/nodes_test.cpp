#include "core/model/sampling_period.h"
#include "core/sim/replay.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

#include <numeric>

using namespace halfspace;
using namespace halfspace::test;

class NodesTest : public QObject {
    Q_OBJECT

    static GrowingRun runOf(const QString& text, const QStringList& overrides) {
        return firstRunOf(scenarioOf(text, overrides));
    }

    static double reactorGrowth(const QString& access, double airtime) {
        return firstRunOf(
                   loadScenario(sourcePath("tests/data/reference/round-robin.toml"),
                                {{"network.access=" + access,
                                  "network.airtime=" + QString::number(airtime, 'g', 9), "run.horizon=60"}})
                       .scenario)
            .growthRate;
    }

private slots:
    /// The periodic and the directional run were solved in closed form with 60 digits, and the others in
    /// SciPy.
    void fourIntegratorsAgree_data() {
        QTest::addColumn<QString>("rule");
        QTest::addColumn<int>("events");
        QTest::addColumn<double>("cost");
        QTest::newRow("periodic") << "{kind='periodic', period=0.4}" << 76 << 2.5849;
        QTest::newRow("threshold") << "{kind='custom', when='norm(e) >= 0.25*exp(-0.9*t)'}" << 93 << 2.95;
        QTest::newRow("isotropic") << "{kind='isotropic', sigma=0.2, deadband=0.001}" << 132 << 2.85;
        QTest::newRow("directional") << "{kind='directional', sigma=0.9, weight='Q'}" << 47 << 2.1791;
    }

    void fourIntegratorsAgree() {
        QFETCH(QString, rule);
        QFETCH(int, events);
        QFETCH(double, cost);
        const Run run = runOf(fourIntegrators, {"rule=[" + rule + "]"});
        QCOMPARE(run.events, events);
        CHECK_NEAR(run.cost, cost, 0.005);
        QCOMPARE(std::accumulate(run.nodeEvents.begin(), run.nodeEvents.end(), 0), events);
    }

    /// z₃ reaches zero while e₃ still moves. Each interval is then a 40th of the last. The limit was solved
    /// with 60 digits.
    void aRelativeThresholdIsZenoAtOneNode() {
        const Scenario scenario = scenarioOf(fourIntegrators, {"rule=[{kind='isotropic', sigma=0.2}]"});
        const Loop loop = makeLoop(scenario);
        const Run run = firstRunOf(scenario, Detail::Replay);
        QCOMPARE(run.status, Status::Zeno);
        CHECK_NEAR(run.endTime, 0.57035502191308, 1e-10);
        QCOMPARE(run.zenoNode, 2);
        const Vector z =
            laplacianOf(loop.graph) *
            Replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run).at(2).trueState();
        CHECK_NEAR(z[run.zenoNode], 0, 1e-9);
    }

    void theMeanNeverMovesWhateverIsSentOrLost() {
        for (const char* rule :
             {"{kind='periodic', period=0.2}", "{kind='isotropic', sigma=0.2, deadband=0.01}",
              "{kind='dynamic', check=0.03}"}) {
            const Scenario scenario = scenarioOf(
                fourIntegrators,
                {QString("rule=[%1]").arg(rule), "network.loss=0.3", "network.delay=0.02",
                 "network.jitter=0.3", "network.airtime=0.01", "sensor.noise=0.01", "sensor.step=0.07"});
            const Loop loop = makeLoop(scenario);
            const Run run = firstRunOf(scenario, Detail::Replay);
            QVERIFY(run.status == Status::Ok && run.lost > 0);
            Replay replay(loop, makeTrigger(loop, scenario.rules[0]), scenario.run, run);
            for (int i = 0; i <= 80; ++i)
                CHECK_NEAR(replay.at(0.1 * i).absoluteState().mean(), 1.125, 1e-12);
        }
    }

    /// The Laplacian's eigenvalues are 0, 1, 3 and 4, and each mode is multiplied by 1 − hλ in a period.
    void periodicBroadcastsAreStableBelowTwoOverTheLargestEigenvalue() {
        CHECK_NEAR(largestStablePeriod(makeLoop(scenarioOf(fourIntegrators))), 0.5, 1e-9);
        for (const double period : {0.49, 0.51}) {
            const GrowingRun run =
                runOf(fourIntegrators, {QString("rule=[{kind='periodic', period=%1}]").arg(period),
                                        "run.horizon=" + QString::number(400 * period)});
            CHECK_NEAR(run.growthRate, std::log(4 * period - 1) / period, 1e-9);
        }
    }

    /// By 2000 s the disagreement is far below the smallest double, and the agents' mean is not.
    void keepsItsPrecisionAsTheAgentsAgree() {
        const GrowingRun run =
            runOf(fourIntegrators, {"rule=[{kind='periodic', period=0.25}]", "run.horizon=2000",
                                    "run.x0=[1e6; 1000002; 1000000.5; 1000003]"});
        CHECK_NEAR(run.growthRate, std::log(0.75) / 0.25, 1e-9);
        // Under a model hold, oscillators that move on together are sampled with no error of their common
        // motion.
        const QString oscillators =
            "plant = {A = [[0, 1], [-1, 0]], B = [0, 1]}\ncontroller = {K = [0, 0.5], hold = 'model'}\n"
            "agents = {graph = 'complete', count = 3}\nrun = {x0 = [[9, 0], [8, 1], [7, 3]], horizon = "
            "3000}\n"
            "rule = [{kind = 'periodic', period = 0.25}]";
        CHECK_NEAR(runOf(oscillators, {}).growthRate,
                   std::log(samplingRadius(makeLoop(scenarioOf(oscillators)), 0.25)) / 0.25, 2e-3);
    }

    void aLeaderAtRestSendsNothing() {
        const Run run = runOf("plant = {A = [[0, 1], [0, 0]], B = [0, 1]}\ncontroller.K = [1, 2]\n"
                              "agents.graph = [[0, 1, 0], [0, 0, 0], [1, 0, 0]]\nrun = {x0 = [[1, 1], [0.3, "
                              "0], [-2, 0]], horizon = 20}\n",
                              {"rule=[{kind='isotropic', sigma=0.1, check=0.01}]"});
        QVERIFY(run.nodeEvents[0] > 0 && run.nodeEvents[1] == 0 && run.nodeEvents[2] > 0);
    }

    /// One sensor of the batch reactor is served in each airtime. Round-robin is stable up to 0.065793 s.
    void tryOnceDiscardOutlastsRoundRobin() {
        QVERIFY(reactorGrowth("round-robin", 0.0657) < 0);
        QVERIFY(reactorGrowth("round-robin", 0.0659) > 0);
        QVERIFY(reactorGrowth("largest-error", 0.085) < 0);
        QVERIFY(reactorGrowth("largest-error", 0.09) > 0);
    }

    /// Sensors that are due together and lose nothing are one sensor.
    void synchronousNodesAreOneNode() {
        const QStringList real{"rule=[{kind='periodic', period=0.1}]",
                               "network.delay=0.13",
                               "sensor.noise=0.01",
                               "sensor.step=0.03",
                               "run.kicks=[{time=1.05, by=[1, -2]}]",
                               "run.horizon=3"};
        const Run apart = runOf(paperPlant, real + QStringList{"sensor.nodes=[[1], [2]]"});
        const Run together = runOf(paperPlant, real);
        QCOMPARE(apart.events, 2 * together.events);
        CHECK_RELATIVE(apart.cost, together.cost, 1e-10);
    }

    void typedRulesGiveTheBuiltInOnes() {
        const QStringList real{"network.delay=0.02", "run.horizon=3",
                               "disturbance=[{kind='sine', by=[[1], [0], [0], [-0.3]], period=2}]"};
        const Run typed =
            runOf(fourIntegrators, real + QStringList{"rule=[{kind='custom', when='norm(x - xk) >= "
                                                      "sigma*norm(z)', sigma=0.2, deadband=0.01}]"});
        const Run builtIn =
            runOf(fourIntegrators, real + QStringList{"rule=[{kind='isotropic', sigma=0.2, deadband=0.01}]"});
        QCOMPARE(typed.eventNodes, builtIn.eventNodes);
        CHECK_NEAR(typed.eventTimes.back(), builtIn.eventTimes.back(), 1e-9);
    }
};

HALFSPACE_TEST(NodesTest)
#include "nodes_test.moc"
