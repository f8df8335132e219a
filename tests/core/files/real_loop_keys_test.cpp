#include "core/files/scenario_numbers.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_source.h"
#include "core/files/scenario_writer.h"
#include "core/text/text_file.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class RealLoopKeysTest : public QObject {
    Q_OBJECT

    static QString everyKey() { return readTextFile(sourcePath("tests/data/format-2.toml")); }

    static Scenario overridden(const QStringList& assignments, const QString& text = everyKey()) {
        return parseScenario(text, {assignments}).scenario;
    }

private slots:
    void formatTwoOpensWhole() {
        const Scenario scenario = overridden({});
        CHECK_NEAR(relativeError(scenario.plant.A, matrixOf({{0, 1}, {19.62, -0.1}})), 0, 1e-15);
        QCOMPARE(scenario.plant.B, matrixOf({{0}, {0.25}}));
        QCOMPARE(scenario.plant.C, matrixOf({{1, 0}}));
        QCOMPARE(scenario.plant.inputLimit, vectorOf({90}));
        QCOMPARE(scenario.run.observer.L, matrixOf({{30}, {240}}));
        QCOMPARE(scenario.run.observer.x0, vectorOf({0.1, 0}));
        QCOMPARE(scenario.run.network, (Network{0.004, 0.001, 0.05, {2, 7}, 0.02}));
        QCOMPARE(scenario.run.sensor.noise, vectorOf({0.001}));
        QCOMPARE(scenario.run.seed, 9U);
        QCOMPARE(scenario.run.disturbances[0],
                 (Disturbance{Disturbance::Kind::Sine, vectorOf({0, 0.5}), 1, 3, 2, std::nullopt}));
        QCOMPARE(scenario.run.disturbances[1].step, 0.01);
        QCOMPARE(scenario.rules[0], (Rule{.kind = "isotropic",
                                          .values = {{"sigma", 0.2}},
                                          .deadband = 0.01,
                                          .minInterval = 0.005,
                                          .maxInterval = 0.1,
                                          .on = Watched::Output}));
        QCOMPARE(scenario.rules[1].when, "norm(e) >= 0.01 + sigma*norm(x)");
        QCOMPARE(parseScenario(writeScenario(scenario)).scenario, scenario);
    }

    void theFormatRisesOnlyWithANewKey() {
        const QString plain = writeScenario(planarScenario());
        QVERIFY(plain.startsWith("format = 1\n"));
        for (const char* assignment :
             {"network.delay=0.1", "network.drop=[1]", "run.seed=2", "rule.1.deadband=1", "plant.C=[1 0]",
              "plant.input_limit=1", "sensor.noise=0.1", "gate.sigma=0.1"})
            QVERIFY2(writeScenario(overridden({assignment}, plain)).startsWith("format = 2\n"), assignment);
        QCOMPARE(writeScenario(overridden({"network.delay=0", "network.drop=[]", "run.seed=1"}, plain)),
                 plain);
    }

    void setTakesEntriesAndParameters() {
        const Scenario scenario =
            overridden({"controller.K.1.2=40", "run.x0.2=1/4", "controller.Q.1.2=0.5", "plant.parameters.M=2",
                        "disturbance.1.by.1=3", "disturbance.1.kind=step", "plant.dynamics.1=2*x2"});
        QCOMPARE(scenario.K, matrixOf({{160, 40}}));
        QCOMPARE(scenario.run.x0, vectorOf({0.3, 0.25}));
        QCOMPARE(scenario.Q, matrixOf({{1, 0.5}, {0.5, 1}}));
        QCOMPARE(scenario.plant.B(1), 0.5);
        QCOMPARE(scenario.plant.A(0, 1), 2.0);
        QCOMPARE(scenario.plant.dynamics.parameters.at("m"), 0.1);
        QCOMPARE(scenario.run.disturbances[0].by, vectorOf({3, 0.5}));
        QCOMPARE(overridden({"run.x0.1=7", "run.x0=[1 2]"}).run.x0, vectorOf({1, 2}));
        CHECK_SAYS(errorOf([] { overridden({"controller.K.2.1=1"}); }), "1×2");
        CHECK_SAYS(errorOf([] { overridden({"run.horizon.1=1"}); }), "single number");
        CHECK_SAYS(errorOf([] { overridden({"rule.2.on=output"}); }), "unknown");
        CHECK_SAYS(errorOf([] { overridden({"network.loss=2"}); }), "network.loss");
        QVERIFY(parseScenario(everyKey(), {{"plant.parameters.lenght=1"}}).notes.join("").contains("lenght"));
    }

    void numbersAreFoundByTheirKeys() {
        Scenario scenario = overridden({});
        QCOMPARE(numberAt(scenario, "rule.1.sigma"), 0.2);
        QCOMPARE(numberAt(scenario, "observer.L.2.1"), 240.0);
        setNumber(scenario, "plant.parameters.l", 1);
        QCOMPARE(numberAt(scenario, "plant.A.2.1"), 9.81);
        setNumber(scenario, "plant.A.2.1", 5);
        QCOMPARE(makeLoop(scenario).plant.A(1, 0), 5.0);
        CHECK_SAYS(errorOf([&] { setNumber(scenario, "network.dealy", 1); }), "network.delay");
        CHECK_SAYS(errorOf([&] { setNumber(scenario, "run.timing", 1); }), "not a number");
    }

    void aSaveChangesOnlyTheEditedKey() {
        Scenario scenario = overridden({});
        setNumber(scenario, "plant.parameters.M", 5);
        const RevisedFile file = ScenarioSource(everyKey().toUtf8()).revised(scenario, {});
        QCOMPARE(QString(file.bytes), everyKey().replace("M = 4", "M = 5"));
    }
};

HALFSPACE_TEST(RealLoopKeysTest)
#include "real_loop_keys_test.moc"
