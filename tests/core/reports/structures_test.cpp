#include "core/import/import.h"
#include "core/reports/commands.h"
#include "core/reports/findings.h"
#include "core/reports/plant_caveats.h"
#include "core/study/fit.h"
#include "core/sweep/suggestions.h"
#include "core/sweep/sweep.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

#include <QJsonArray>
#include <QTest>

namespace halfspace {

/// What the commands make of controllers, nodes and agents.
class StructuresTest : public QObject {
    Q_OBJECT

    /// ẋ = −x + u under kp + ki/s has the poles of s² + (1 + kp)s + ki.
    const QString pi_ = "plant = {A = -1, B = 1}\ncontroller.pid = {kp = 2, ki = 2}\nrun.horizon = 8\n";
    const QString ring_ = "plant = {A = 0, B = 1}\ncontroller.K = 1\nagents = {graph = 'ring', count = 4}\n";
    const QString clock_ = "rule=[{kind = 'periodic', period = 0.3}]";

    static QJsonValue answer(const char* command, const QString& text, const QStringList& overrides = {}) {
        return findCommand(command)->answer(test::scenarioOf(text, overrides), 1, nullptr).json;
    }

    static Sweep sweepOf(const Scenario& scenario, const std::string& axis) {
        return runSweep(scenario, readAxes(scenario, {axis}), 1);
    }

private slots:
    void analyzeGivesThePlantsOwnMatricesAndTheJointPoles() {
        const QJsonValue stable = answer("analyze", pi_);
        QCOMPARE(stable["A"][0].toArray(), QJsonArray{-1});
        QVERIFY(stable["hurwitz"].toBool() && stable["K"].isNull() && stable["agents"].isNull());
        CHECK_NEAR(stable["poles"][0][0].toDouble(), -1, 1e-12);
        CHECK_NEAR(stable["poles"][1][0].toDouble(), -2, 1e-12);
        QCOMPARE(stable["P"].toArray().size(), 2);
        QVERIFY(remarksOnPlant(test::scenarioOf(pi_)).join(' ').contains("more than the sensor measures"));

        const QJsonValue unstable = answer("analyze", pi_, {"controller.pid={kp = 2, ki = -4}"});
        QVERIFY(!unstable["hurwitz"].toBool() && unstable["suggested_K"].isNull());
        CHECK_NEAR(unstable["poles"][0][0].toDouble(), 1, 1e-12);
        QVERIFY(unstable["diagnosis"].toString().contains("does not stabilise"));
    }

    /// A ring of four has the Laplacian eigenvalues 0, 2, 2 and 4.
    void analyzeIsAboutTheDisagreement() {
        const QJsonValue ring = answer("analyze", ring_, {clock_});
        QCOMPARE(ring["agents"].toInt(), 4);
        QCOMPARE(ring["K"][0].toArray(), QJsonArray{1});
        QCOMPARE(ring["poles"].toArray().size(), 3);
        CHECK_NEAR(ring["poles"][2][0].toDouble(), -4, 1e-12);
        CHECK_NEAR(ring["max_stable_period"].toDouble(), 0.5, 1e-9);

        const QJsonValue split =
            answer("analyze", test::fourIntegrators,
                   {"agents.graph=[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]]"});
        QVERIFY(!split["hurwitz"].toBool() && split["suggested_K"].isNull());
        QVERIFY(split["diagnosis"].toString().contains("not connected"));
    }

    void stableDelaysAreGivenOnlyWhereTheyAreExact() {
        QVERIFY(answer("analyze", test::paperPlant, {clock_})["rules"][0]["max_stable_delay"].isDouble());
        for (const char* change : {"controller.hold=model", "network.airtime=0.4"})
            QVERIFY(
                answer("analyze", test::paperPlant, {clock_, change})["rules"][0]["stable_delays"].isNull());
    }

    void zenoBehaviourNamesItsAgentAndOffersADeadband() {
        for (const char* rule : {"rule=[{kind = 'isotropic', sigma = 0.2}]",
                                 "rule=[{kind = 'custom', when = 'norm(e) >= 0.2*norm(z)'}]"}) {
            const Scenario scenario = test::scenarioOf(test::fourIntegrators, {rule});
            const Loop loop = makeLoop(scenario);
            const GrowingRun run = test::firstRunOf(scenario);
            const std::optional<Chatter> chatter = findChatter(loop, scenario.rules[0], scenario.run, run);
            QVERIFY(chatter && chatter->remedy && chatter->remedy->kind == Remedy::Kind::Deadband);
            QVERIFY(chatterText(*chatter).contains(
                QString("agent %1 and those that it hears crosses zero").arg(run.zenoNode + 1)));
            QCOMPARE(simulate(loop, chatter->remedy->appliedTo(scenario.rules[0]), scenario.run).status,
                     Status::Ok);
        }
    }

    /// In 8 s, a period of 0.3 s comes round 26 times.
    void aStudyCountsForEachNode() {
        const QJsonValue rule = answer("study", test::fourIntegrators, {clock_, "study.runs=3"})["rules"][0];
        QCOMPARE(rule["node_events_mean"].toArray(), (QJsonArray{26, 26, 26, 26}));
        CHECK_NEAR(rule["interval_mean"].toDouble(), 8.0 / 26, 1e-12);
        CHECK_NEAR(rule["interval_min"].toDouble(), 0.3, 1e-12);
        const QJsonValue silent =
            answer("study", test::paperPlant, {"controller.hold=model", "study.runs=2"})["rules"][0];
        QVERIFY(silent["interval_mean"].isNull() && silent["interval_min"].isNull());
    }

    /// A check costs 0.01 mJ.
    void eachNodePaysForItsOwnChecks() {
        const QStringList budget{"energy.checks_per_second=1000", "study.runs=1"};
        const auto checks = [&](const char* text, const QString& rule) {
            return answer("energy", text, budget + QStringList{rule})["rules"][0]["checks_mj"].toDouble(-1);
        };
        CHECK_NEAR(checks(test::fourIntegrators, "rule.1.check=0.05"), 4 * 8 * 20 * 0.01, 1e-12);
        CHECK_NEAR(checks(test::paperPlant, "rule.1.self_triggered=true"), 0, 0);
    }

    void aMapRebuildsTheLoopWithItsController() {
        const Scenario scenario = test::scenarioOf(pi_, {clock_});
        const Sweep sweep = sweepOf(scenario, "controller.pid.ki=-1:1:2");
        QCOMPARE(sweep.points[0], Sweep::Point::Unstable);
        const GrowingRun alone =
            test::firstRunOf(test::scenarioOf(pi_, {clock_, "controller.pid={kp = 2, ki = 1}"}));
        QVERIFY(sweep.run(1, 0) != nullptr);
        CHECK_RELATIVE(sweep.run(1, 0)->cost, alone.cost, 1e-12);

        const Sweep counts =
            sweepOf(test::scenarioOf(ring_, {clock_, "run.horizon=1"}), "agents.count=3:5:2");
        QVERIFY(counts.run(0, 0) != nullptr && counts.run(1, 0) != nullptr);
        QCOMPARE(counts.run(0, 0)->events, 3 * 3);
        QCOMPARE(counts.run(1, 0)->events, 5 * 3);
    }

    void everyAxisThatIsOfferedCanBeRead() {
        for (const char* name :
             {"pid", "law", "reactor-pi", "every-third-zero", "typed-eta", "leader", "round-robin"}) {
            const Scenario scenario =
                loadScenario(test::sourcePath("tests/data/reference/") + name + ".toml").scenario;
            const Loop loop = makeLoop(scenario);
            std::vector<std::string> keys = numbersOfRuns(scenario);
            for (const SuggestedMap& map : suggestedMaps(scenario, 0))
                keys.insert(keys.end(), map.keys.begin(), map.keys.end());
            for (const std::string& key : keys)
                QCOMPARE(test::errorOf([&] {
                             readAxes(scenario, axisTexts(suggestedAxes(scenario, loop, {key})));
                         }).what(),
                         "");
        }
    }

    /// The slowest time constants are 1 s and 0.5 s, and a run lasts at least six of them.
    void aFitKeepsTheFormAndTheGraph() {
        const Scenario pi = test::scenarioOf(pi_ + "setpoint = [{time = 5, value = 1}]", {clock_});
        const Fit ofPi = fitScenario(pi);
        QVERIFY(ofPi.complete && ofPi.scenario.controller.pid == pi.controller.pid);
        QVERIFY(ofPi.scenario.run.horizon >= 11 && ofPi.scenario.run.horizon <= 30);

        const Fit ofRing = fitScenario(test::scenarioOf(ring_, {clock_}));
        QVERIFY(ofRing.complete && ofRing.scenario.agents.shape == "ring");
        QVERIFY(ofRing.scenario.run.horizon >= 3 && ofRing.scenario.run.horizon <= 9);
        QVERIFY(mainValue(ofRing.scenario.rules[0]) < 0.5);
    }

    void resizingKeepsEachAgentsStartAndTheNodesWhole() {
        const Scenario agents = resized(test::scenarioOf(test::fourIntegrators), 2, 1);
        QCOMPARE(agents.run.x0, (Vector{{-1, 1, 2, 1, 0.5, 1, 3, 1}}));
        const Scenario sensors = test::scenarioOf(test::paperPlant, {"sensor.nodes=[[2], [1]]", "cost.R=1"});
        QCOMPARE(resized(sensors, 3, 2).nodes, (NodeSignals{{1}, {0, 2}}));
        QCOMPARE(makeLoop(resized(sensors, 3, 2)).cost.R.rows(), 2);
        QCOMPARE(resized(sensors, 1, 1).nodes, NodeSignals{{0}});
        // An input that nothing drives leaves the poles −1 and −2.
        CHECK_NEAR(makeLoop(resized(test::scenarioOf(pi_), 1, 2)).closedPoles[1].real(), -2, 1e-12);
    }

    void anImportDropsTheOldStructure() {
        const LoopReading loop = readLoops("A = [0 1; -2 3]; B = [0; 1]; K = [-1 4];").front();
        for (const QString& old : {ring_, QString(pi_ + "setpoint = [{time = 5, value = 1}]")})
            QCOMPARE(makeLoop(withLoop(test::scenarioOf(old), loop)).states(), 2);
    }
};

HALFSPACE_TEST(StructuresTest)

} // namespace halfspace

#include "structures_test.moc"
