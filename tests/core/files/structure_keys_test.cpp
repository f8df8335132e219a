#include "core/files/scenario_numbers.h"
#include "core/files/scenario_writer.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

#include <QDir>

using namespace halfspace;
using namespace halfspace::test;

/// The keys of format 3: controllers, losses, setpoints, nodes and agents.
class StructureKeysTest : public QObject {
    Q_OBJECT

    static constexpr auto lag = "plant = {A = [[-1, 0], [1, -1]], B = [1, 0], C = [0, 1]}\n";

private slots:
    void everyReferenceIsWrittenAndReadBack() {
        int ofFormat3 = 0;
        for (const QFileInfo& file : QDir(sourcePath("tests/data/reference")).entryInfoList({"*.toml"})) {
            const Scenario scenario = loadScenario(file.filePath()).scenario;
            const QString text = writeScenario(scenario);
            QVERIFY2(parseScenario(text).scenario == scenario, qPrintable(text));
            ofFormat3 += text.startsWith("format = 3") ? 1 : 0;
        }
        QCOMPARE(ofFormat3, 16);
    }

    void aFileOfFormat3OpensWhole() {
        const Scenario scenario = loadScenario(sourcePath("tests/data/format-3.toml")).scenario;
        const Network& network = scenario.run.network;
        const Rule& rule = scenario.rules[0];
        QVERIFY(scenario.controller.matrices.C(0) == 0.6 && scenario.cost.Q(1, 1) == 2 &&
                scenario.cost.R(0) == 0.5);
        QVERIFY(scenario.nodes == (NodeSignals{{1}, {0}}) && scenario.run.setpoints[0].value[1] == 1);
        QVERIFY(network.losses[1] == 1 && network.chain(1, 0) == 0.25 && network.maxLosses == 3);
        QVERIFY(network.airtime == 0.02 && network.access == Network::Access::LargestError);
        QVERIFY(rule.eta0 == 0.5 && rule.check == 0.05 && rule.parameters.at("W").value(0) == 3);
        QVERIFY(parseScenario(writeScenario(scenario)).scenario == scenario);
        QCOMPARE(firstRunOf(scenario).status, Status::Ok);
    }

    void aScenarioKeepsTheOldestFormatThatHoldsIt() {
        QVERIFY(
            writeScenario(scenarioOf(paperPlant, {"controller.hold=zero-order"})).startsWith("format = 1"));
        QVERIFY(writeScenario(scenarioOf(paperPlant, {"network.loss=0.1"})).startsWith("format = 2"));
        QVERIFY(writeScenario(scenarioOf(paperPlant, {"network.loss=[0 0.1]"})).startsWith("format = 3"));
    }

    void aListOfOneChanceIsThatChance() {
        QCOMPARE(scenarioOf(QString(paperPlant) + "network.loss = [0.3]").run.network.chances(),
                 std::vector{0.3});
    }

    void eachNewNumberCanBeVaried() {
        Scenario scenario = scenarioOf(
            lag, {"controller.pid={kp=1, ki=1}", "setpoint=[{value=1}]", "network.loss=[0 0.5]",
                  "rule=[{kind='custom', when='a*e >= W(1,2)', parameters={a=1, W=[[1, 2], [3, 4]]}}]"});
        for (const char* key :
             {"controller.pid.kd", "setpoint.1.value", "setpoint.1.time", "network.loss.2", "cost.R.1.1",
              "rule.1.parameters.a", "rule.1.parameters.W.1.2", "rule.1.check", "network.airtime"}) {
            setNumber(scenario, key, 0.25);
            QCOMPARE(numberAt(scenario, key), 0.25);
        }
        CHECK_SAYS(errorOf([&] { setNumber(scenario, "controller.K.1.1", 1); }), "controller.pid");
        Scenario agents = scenarioOf(fourIntegrators);
        setNumber(agents, "run.x0.3.1", 7);
        QCOMPARE(agents.run.x0[2], 7.0);
    }

    void aMistakeNamesItsKeyAndCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("overrides");
        QTest::addColumn<QString>("key");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* text, const char* overrides, const char* key, const char* cause) {
            QTest::newRow(overrides) << text << overrides << key << cause;
        };
        row(paperPlant, "controller.pid.kp=1", "controller.pid", "two forms, K and pid");
        row(lag, "controller.pid.kp=1 | controller.Dc=1", "controller.pid", "two forms");
        row(lag, "controller.pid={kp=1, kd=1}", "controller.pid.tf", "improper");
        row(lag, "controller.pid.kp=-5", "controller.pid", "does not stabilise");
        row(lag, "controller.num=[1 0 0] | controller.den=[0 1 1]", "controller.num", "improper");
        row(lag, "controller.Ac=-1 | controller.Bc=[1 2] | controller.Cc=1", "controller.Bc", "must be 1×1");
        row(lag, "controller.law=1 - x1", "controller.law", "no equilibrium");
        row(lag, "controller.law=-abs(x1)", "controller.law", "no derivative");
        row(lag, "controller.pid.kp=1 | controller.hold=model", "controller.hold", "state feedback");
        row(lag, "controller.K=[1 1] | plant.C=[1 -1] | setpoint.1.value=1", "setpoint.1.value",
            "zero at s = 0");
        row(lag, "controller.K=[1 1] | plant.input_limit=0.5 | setpoint.1.value=1", "setpoint.1.value",
            "input_limit is 0.5");
        row(paperPlant, "network.loss=[0 1] | network.chain=[0.9 0.2; 0.5 0.5]", "network.chain",
            "row 1 sums to 1.1");
        row(paperPlant, "network.loss=[0 2]", "network.loss", "from 0 to 1");
        row(paperPlant, "cost.R=-1", "cost.R", "semidefinite");
        row(paperPlant, "rule.1.kind=custom | rule.1.when=eta < 0", "rule.1.when", "eta is unknown");
        row(paperPlant, "rule.1.kind=custom | rule.1.when=e1 > 1 | rule.1.parameters.x1=2",
            "rule.1.parameters.x1", "taken");
        row(paperPlant, "sensor.nodes=[[1, 2], [2]]", "sensor.nodes", "overlap: state 2");
        row(paperPlant, "sensor.nodes=[[2]]", "sensor.nodes", "leave out state 1");
        row(paperPlant, "sensor.nodes=[[1], [2]] | rule.1.kind=envelope", "rule.1.kind", "needs one node");
        row(fourIntegrators, "agents.graph=[0 1 1; 1 0 1]", "agents.graph", "must be square");
        row(fourIntegrators, "agents.graph=[0 -1; 1 0]", "agents.graph", "negative weight");
        row(fourIntegrators, "agents.graph=[0 1 0 0; 1 0 0 0; 0 0 0 1; 0 0 1 0]", "agents.graph",
            "not connected");
        row(fourIntegrators, "agents.graph=ring", "agents.count", "needs agents.count");
        row(fourIntegrators, "controller.K=-1", "controller.K", "does not bring the agents to agree");
        row(fourIntegrators, "run.x0=[1; 2]", "run.x0", "a row for each agent");
        row(fourIntegrators, "plant.A=-1 | agents.offsets=[0 1 2 3]", "agents.offsets", "A·d = 0");
    }

    void aMistakeNamesItsKeyAndCause() {
        QFETCH(QString, text);
        QFETCH(QString, overrides);
        QFETCH(QString, key);
        QFETCH(QString, cause);
        const InputError error = errorOf([&] { makeLoop(scenarioOf(text, overrides.split(" | "))); });
        CHECK_SAYS(error, cause);
        QCOMPARE(QString::fromStdString(error.place().key), key);
    }
};

HALFSPACE_TEST(StructureKeysTest)
#include "structure_keys_test.moc"
