#include "core/base/limits.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/linalg/linear_algebra.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QTemporaryDir>

using namespace halfspace;
using namespace halfspace::test;

class ScenarioReaderTest : public QObject {
    Q_OBJECT

    const QString least_ =
        "[plant]\nA = [[0, 1], [-2, 3]]\nB = [0, 1]\n[controller]\nK = [-1, 4]\n"; // 5 lines

    Scenario with(const QStringList& overrides) const { return parseScenario(least_, {overrides}).scenario; }

private slots:
    void fillsInTheDefaults() {
        const Scenario scenario = with({});
        QVERIFY(identical(scenario.plant.B, matrixOf({{0}, {1}})) &&
                identical(scenario.K, matrixOf({{-1, 4}})));
        QVERIFY(identical(scenario.Q, Matrix::Identity(2, 2)));
        QVERIFY((scenario.run == RunSettings{vectorOf({1, 1}), 50, Timing::Continuous, 0.001}));
        QVERIFY((scenario.study == StudySettings{100, vectorOf({5}), 42, 0.015}));
        QVERIFY((scenario.gate == GateSettings{"builtin:network", 20, 0.001, 2, 1}));
        QVERIFY((scenario.energy == EnergyBudget{5, 140, 10, 0, 40, 0, 0}));
        QCOMPARE(scenario.rules.size(), 1U);
        QCOMPARE(scenario.rules[0].kind, "directional");
        CHECK_NEAR(mainValue(withDefaults(makeLoop(scenario), scenario.rules[0])), 0.552786 / 5, 1e-6);
    }

    void readsAnyLetterCaseAndMatrixText() {
        const QString text =
            "[Plant]\na = '[0 1; -2 3]'\nb = '0, 1'\n[CONTROLLER]\nk = '[-1; 4]'\n"
            "[[Rule]]\nKind = 'DIRECTIONAL'\nSigma = '1/10'\n[Run]\nX0 = '4 3'\nTiming = 'Continuous'";
        QVERIFY(parseScenario(text).scenario == planarScenario());
    }

    void namesLineKeyAndCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("where");
        QTest::addColumn<QString>("cause");
        const auto add = [&](const char* tail, const char* where, const char* cause) {
            QTest::newRow(QByteArray(tail).replace('\n', ' ')) << least_ + tail << where << cause;
        };
        add("Q = [[1, 2], [3, 1]]", "line 6, controller.Q", "not symmetric");
        add("Q = [[1, 2], [2, 1]]", "line 6, controller.Q", "not positive definite");
        add("Q = [[1, 1], [1, 1]]", "line 6, controller.Q", "not positive definite");
        add("Q = [[1, 0], [0]]", "line 6, controller.Q", "Row 2 is shorter");
        add("Q = [[1, 0], [0, nan]]", "line 6, controller.Q", "Row 2, column 2");
        add("Q = 1", "line 6, controller.Q", "must be 2×2");
        add("Q = []", "line 6, controller.Q", "empty");
        add("Q = [1 0; 0 1]", "line 6", "text in quotes");
        add("k = [1, 1]", "line 6, controller.k", "twice");
        add("[run]\nhorizen = 1", "line 7, run.horizen", "Did you mean \"horizon\"");
        add("[run]\nhorizon = -1", "line 7, run.horizon", "must be positive");
        add("[run]\nhorizon = inf", "line 7, run.horizon", "finite");
        add("[run]\nhorizon = true", "line 7, run.horizon", "number");
        add("[run]\nx0 = [1, 2, 3]", "line 7, run.x0", "each state");
        add("[run]\ntiming = 'oiler'", "line 7, run.timing", "euler");
        add("[run]\ntiming = 'euler'\nstep = 1e-9", "line 8, run.step", "1e8 steps");
        add("[run]\nkicks = [{ time = 1 }]", "line 7, run.kicks.1.by", "missing");
        add("[run]\nkicks = [{ time = -1, by = [1, 1] }]", "line 7, run.kicks.1.time", "negative");
        add("[[rule]]\n[[rule]]\nsigma = -1", "line 8, rule.2.sigma", "negative");
        add("[[rule]]\nkind = 'envelope'\nsigma = 1", "line 8, rule.1.sigma", "alpha");
        add("[[rule]]\nkind = 'periodic'\nperiod = 1e-9", "line 8, rule.1.period", "1e6 events");
        add("[[rule]]\ngrid = [1, 0, 5]", "line 7, rule.1.grid", "first, last, points");
        add("[study]\nruns = 1000001", "line 7, study.runs", "1000000");
        add("[study]\nruns = 1.5", "line 7, study.runs", "whole number");
        add("[study]\nbaseline = 2", "line 7, study.baseline", "number of a rule");
        add("[gate]\nlimit = 0", "line 7, gate.limit", "positive");
        add("[energy]\npacket_loss = 1", "line 7, energy.packet_loss", "below 1");
        add("[run]\ntiming = 'cont'", "line 7, run.timing", "Did you mean \"continuous\"");
        add("[run]\ntiming = 'rk4'", "line 7, run.timing", "is unknown. The choices are");
        add("[enrgy]", "line 6, enrgy", "Did you mean \"energy\"");
        QTest::newRow("newer") << "format = 4\nnovelty = 1"
                               << "line 1, format"
                               << "newer Halfspace";
        QTest::newRow("empty") << ""
                               << "plant.A"
                               << "missing";
        QTest::newRow("17 rules") << least_ + QString("[[rule]]\n").repeated(17) << "rule"
                                  << "limit of 16";
        QTest::newRow("101 states") << "[plant]\nA = [" + QString("[0],").repeated(101) + "]"
                                    << "line 2, plant.A"
                                    << "limit of 100";
        QTest::newRow("deep lists") << "a = " + QString("[").repeated(100'000) << "line 1"
                                    << "too deep";
        QTest::newRow("deep tables") << "a = " + QString("{a=").repeated(100'000) << "line 1"
                                     << "too deep";
        QTest::newRow("deep keys") << "\n" + QString("a.").repeated(100'000) + "a = 1"
                                   << "line 2"
                                   << "too deep";
    }

    void namesLineKeyAndCause() {
        QFETCH(QString, text);
        QFETCH(QString, where);
        QFETCH(QString, cause);
        const InputError error = errorOf([&] { parseScenario(text); });
        CHECK_SAYS(error, where);
        CHECK_SAYS(error, cause);
    }

    void takesBracketsInTextAndCommentsForWhatTheyAre() {
        const QString brackets = QString("[.").repeated(500);
        QCOMPARE(parseScenario("title = '" + brackets + "' # " + brackets + "\n" + least_).scenario.title,
                 brackets.toStdString());
    }

    void letsWrongValuesThroughForTheWindow() {
        const QString text = least_ + "Q = [[1, 0], [0, -1]]";
        const Scenario scenario = parseScenario(text, {.checks = Checks::Shapes}).scenario;
        const Place place = errorOf([&] { makeLoop(scenario); }).place();
        QVERIFY(place.key == "controller.Q" && place.row == 1 && place.column == 1);
    }

    void refusesFilesThatAreNoScenario() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("binary"), QByteArray::fromHex("89504e470d0a1a0a0000"));
        writeAtomically(folder.filePath("large"), QByteArray(limits::textBytes + 1, ' '));
        CHECK_SAYS(errorOf([&] { loadScenario(folder.filePath("binary")); }), "binary");
        CHECK_SAYS(errorOf([&] { loadScenario(folder.filePath("large")); }), "8 MB");
        CHECK_SAYS(errorOf([&] { loadScenario(folder.filePath("absent")); }), "absent");
        CHECK_SAYS(errorOf([] { loadScenario("example:papr"); }), "Did you mean \"example:paper\"?");
    }

    void appliesOverrides() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("A.csv"), "0,1\r\n-5,6\r\n");
        const Scenario scenario =
            with({"RUN.Horizon=10", "rule.1.sigma=0.2", "rule.2.kind=periodic", "rule.2.visible=false",
                  "plant.a=@" + folder.filePath("A.csv"), "run.x0=[7, 8]", "title=a=b",
                  "run.kicks=[{time = 1, by = [2, 3]}]", "run.kicks.1.time=4", "plant.states=['p', 'v']"});
        QCOMPARE(scenario.run.horizon, 10.0);
        QVERIFY((scenario.rules ==
                 std::vector{ruleOf("directional", 0.2), Rule{.kind = "periodic", .visible = false}}));
        QVERIFY(identical(scenario.plant.A, matrixOf({{0, 1}, {-5, 6}})));
        QVERIFY(identical(scenario.run.x0, vectorOf({7, 8})));
        QCOMPARE(scenario.title, "a=b");
        QCOMPARE(scenario.run.kicks.at(0).time, 4.0);
        QCOMPARE(stateName(scenario, 1), "v");
    }

    void dropsParametersThatANewKindLacks() {
        const Scenario scenario = loadScenario("example:paper", {{"rule.2.kind=periodic"}}).scenario;
        QVERIFY(scenario.rules[1] == Rule{"periodic"});
    }

    void refusesWrongOverrides() {
        CHECK_SAYS(errorOf([&] { with({"horizon"}); }), "KEY=VALUE");
        CHECK_SAYS(errorOf([&] { with({"run.horizn=1"}); }), "horizon");
        CHECK_SAYS(errorOf([&] { with({"rule.0.sigma=1"}); }), "count from 1");
        CHECK_SAYS(errorOf([&] { with({"rule.5.sigma=1"}); }), "no rule 5");
        CHECK_SAYS(errorOf([&] { with({"plant.A.x=1"}); }), "no keys of its own");
        CHECK_SAYS(errorOf([&] { with({"run.horizon=soon"}); }), "run.horizon");
    }
};

HALFSPACE_TEST(ScenarioReaderTest)
#include "scenario_reader_test.moc"
