#include "core/codegen/c_header.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/linalg/exponential.h"
#include "core/sim/loop_model.h"
#include "core/sim/replay.h"
#include "core/sim/signals.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"
#include "tests/support/typed_scenarios.h"

#include <QProcess>
#include <QTemporaryDir>
#include <QTest>
#include <algorithm>

namespace halfspace {

#define NEED_C_COMPILER()                                                                                    \
    if (!QFileInfo::exists(HALFSPACE_COMPILER))                                                              \
    QSKIP("It needs a compiler like GCC or Clang that builds for this machine; a cross-build has none.")

class CHeaderTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    /// Checked every 10 ms for 6 s, unless the overrides say otherwise.
    static Scenario sampled(const QString& example, const QString& rule, const QStringList& overrides = {}) {
        return loadScenario("example:" + example, {QStringList{"rule=[{" + rule + "}]", "run.timing=sampled",
                                                               "run.step=0.01", "run.horizon=6"} +
                                                   overrides})
            .scenario;
    }

    /// Without the marks and line breaks of its comments.
    static QString proseOf(const CHeader& header) {
        return QString::fromUtf8(header.text).replace("\n *", " ").simplified();
    }

    /// What the compiler says of the closed loop around the header, which is nothing if all is well.
    QString compile(const Scenario& scenario, const QStringList& flags,
                    const QString& program = "closed_loop.c") const {
        writeAtomically(folder_.filePath("rule.h"), makeCHeader(scenario, 0).text);
        QProcess compiler;
        compiler.setProcessChannelMode(QProcess::MergedChannels);
        compiler.setWorkingDirectory(folder_.path());
        compiler.start(HALFSPACE_COMPILER,
                       flags + QStringList{"-Wall", "-Wextra", "-pedantic", "-Wdouble-promotion",
                                           "-Wconversion", "-Wshadow", "-ffp-contract=off", "-I.", "-o",
                                           "loop.exe", test::sourcePath("tests/core/codegen/") + program,
                                           "-lm"});
        const bool succeeded = compiler.waitForFinished(120'000) && compiler.exitCode() == 0;
        return QString::fromUtf8(compiler.readAll()) + (succeeded ? "" : "It failed.");
    }

    /// The steps at which the program that was compiled last sends.
    QByteArray stepsOfHeader(const Scenario& scenario) const {
        const RunSettings run = timedBy(scenario.rules[0].check, scenario.run);
        const Matrix& a = scenario.plant.A;
        Propagator flow(a, run.step);
        if (run.timing == Timing::Euler) {
            flow.change = run.step * a;
            flow.integral = run.step * Matrix::Identity(a.rows(), a.cols());
        }
        const Kick kick = run.kicks.empty() ? Kick{0, Vector::Zero(a.rows())} : run.kicks[0];
        const Matrix counts{{std::round(run.horizon / run.step), std::round(kick.time / run.step)}};
        QByteArray input;
        for (const Matrix& numbers : {counts, Matrix(run.x0), Matrix(kick.by), flow.change,
                                      Matrix(flow.integral * scenario.plant.B)}) {
            for (const double number : numbers.reshaped())
                input += QByteArray::number(number, 'g', 17) + ' ';
        }
        return outputFor(input);
    }

    QByteArray outputFor(const QByteArray& input) const {
        QProcess program;
        program.start(folder_.filePath("loop.exe"), {});
        program.write(input);
        program.closeWriteChannel();
        program.waitForFinished(120'000);
        return program.readAllStandardOutput();
    }

    static QByteArray stepsOfSimulator(const Scenario& scenario) {
        QByteArray steps;
        for (const double time : simulate(makeLoop(scenario), scenario.rules[0], scenario.run).eventTimes)
            steps +=
                QByteArray::number(std::llround(time / scenario.rules[0].check.value_or(scenario.run.step))) +
                ' ';
        return steps;
    }

    const QStringList asC_{"-x", "c", "-std=c99"};
    const QStringList asSingleCxx_{"-x", "c++", "-std=c++11", "-DHALFSPACE_REAL=float"};

private slots:
    void itSendsWhenTheSimulatorDoes_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("rule");
        QTest::addColumn<QStringList>("overrides");
        const auto row = [](const char* name, const QString& example, const QString& rule,
                            const QStringList& overrides = {}) {
            QTest::newRow(name) << example << rule << overrides;
        };
        const QString reactor = "batch-reactor";
        const QString limits = ", deadband = 0.02, min_interval = 0.115, max_interval = 0.6";
        row("directional", "paper", "kind = 'directional', sigma = 0.1");
        // Each event leaves 2 − e^0.7 of the state, which ends near 1e-28. No float holds its square.
        row("directional, dying away", "scalar", "kind = 'directional', sigma = 0.5",
            {"plant.A=1", "plant.B=1", "controller.K=2", "run.horizon=11"});
        row("directional by Q, limits", reactor, "kind = 'directional', weight = 'Q', sigma = 0.3" + limits);
        row("isotropic, clipped", reactor, "kind = 'isotropic', sigma = 0.2", {"plant.input_limit=[1, 3]"});
        row("on the input", reactor, "kind = 'isotropic', sigma = 0.2, on = 'input'" + limits);
        row("on the output", reactor, "kind = 'isotropic', sigma = 0.1, on = 'output'",
            {"plant.C=[[1, 0, 1, -1], [0, 1, 0, 0]]"});
        row("envelope, huge", "paper", "kind = 'envelope', alpha = 0.3", {"run.x0=[4e25, 3e25]"});
        row("envelope, limits", reactor, "kind = 'envelope', alpha = 1.4" + limits);
        row("dynamic, tiny", "paper", "kind = 'dynamic', sigma = 0.1", {"run.x0=[4e-25, 3e-25]"});
        row("dynamic, limits", reactor, "kind = 'dynamic', sigma = 0.3, theta = 0.001, decay = 2" + limits);
        row("dynamic, Euler", "paper", "kind = 'dynamic', sigma = 0.1, theta = 0.5", {"run.timing=euler"});
        row("dynamic, in microseconds", "paper", "kind = 'dynamic', sigma = 1e5, theta = 1e-6",
            {"plant.A=[[0, 1e6], [-2e6, 3e6]]", "plant.B=[[0], [1e6]]", "run.step=1e-8", "run.horizon=6e-6"});
        row("envelope, in hours", "paper", "kind = 'envelope', alpha = 3e-5",
            {"plant.A=[[0, 1e-4], [-2e-4, 3e-4]]", "plant.B=[[0], [1e-4]]", "run.step=100",
             "run.horizon=6e4"});
        row("at rest until a kick", "paper", "kind = 'directional', sigma = 0.1",
            {"run.x0=[0, 0]", "run.kicks=[{time = 1, by = [1, 0]}]"});
        row("periodic", "paper", "kind = 'periodic', period = 0.445");
        row("periodic, limits", reactor, "kind = 'periodic', period = 0.07" + limits);
        row("typed norms, tiny", reactor, "kind = 'custom', when = 'norm(e) >= sigma*norm(xk)', sigma = 0.2",
            {"run.x0=[1e-25, -1e-25, 2e-25, 0]"});
        row("typed margin", "paper", "kind = 'custom', when = '2*dot(x, P*B*K*e) > sigma*V'" + limits);
        row("its own check", "paper", "kind = 'directional', sigma = 0.1, check = 0.03",
            {"run.timing=continuous"});
        row("typed inputs and parameters", "paper",
            "kind = 'custom', parameters = {a = 0.3, W = [[2, 0.5], [0.5, 1]]}, "
            "when = '(u_fresh - u)^2 + dot(e, W*e) >= a*u_fresh^2 + 0.01'");
        row("typed tau", "scalar", "kind = 'custom', when = 'tau >= 0.29'");
        row("typed mixture", "paper",
            "kind = 'custom', when = 'max(abs(e1), abs(e2)^1.5) + tau^3*sign(x1)^2 > min(0.3, 2/(1 + t)^2)'");
    }

    /// That single precision agrees too shows that rounding cannot move these events.
    void itSendsWhenTheSimulatorDoes() {
        NEED_C_COMPILER();
        QFETCH(QString, example);
        QFETCH(QString, rule);
        QFETCH(QStringList, overrides);
        const Scenario scenario = sampled(example, rule, overrides);
        const QByteArray expected = stepsOfSimulator(scenario);
        QVERIFY2(expected.count(' ') >= 5 && expected.count(' ') < 300, expected);
        for (const QStringList& language : {asC_, asSingleCxx_}) {
            QCOMPARE(compile(scenario, language), "");
            QCOMPARE(stepsOfHeader(scenario), expected);
        }
    }

    void aLawSendsWhenTheSimulatorDoes() {
        NEED_C_COMPILER();
        const Scenario scenario =
            test::scenarioOf("plant = {A = [[0, 1], [-2, 3]], B = [0, 1], input_limit = 6}\n"
                             "controller.law = ['x1 - 4*x2 - tanh(x2) + cos(x1) - 1 - 0.3*x1*max(x1, 0) + (1 "
                             "+ x2^2)^0.3 - 1']\n"
                             "run = {x0 = [1, 0.5], horizon = 6, timing = 'sampled', step = 0.01}\n"
                             "rule = [{kind = 'isotropic', on = 'input', sigma = 0.2, deadband = 0.05}]");
        const QByteArray expected = stepsOfSimulator(scenario);
        QVERIFY2(expected.count(' ') >= 5 && expected.count(' ') < 300, expected);
        for (const QStringList& language : {asC_, asSingleCxx_}) {
            QCOMPARE(compile(scenario, language), "");
            QCOMPARE(stepsOfHeader(scenario), expected);
        }
    }

    void aDynamicControllerActsAsInTheSimulator_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QStringList>("overrides");
        QTest::newRow("PID")
            << "pid"
            << QStringList{"rule=[{kind = 'isotropic', sigma = 0.2, deadband = 0.01, check = 0.125}]"};
        QTest::newRow("P, typed")
            << "pid"
            << QStringList{"controller.pid={kp = 2}",
                           "rule=[{kind = 'custom', when = 'abs(e) >= 0.1*abs(x) + 0.01', check = 0.125}]"};
        QTest::newRow("two outputs") << "reactor-pi"
                                     << QStringList{
                                            "run.horizon=2",
                                            "rule=[{kind = 'isotropic', sigma = 0.2, check = 0.0078125}]"};
    }

    /// The header is fed the simulator's y, and must answer with its events and its u.
    void aDynamicControllerActsAsInTheSimulator() {
        NEED_C_COMPILER();
        QFETCH(QString, name);
        QFETCH(QStringList, overrides);
        const Scenario scenario =
            loadScenario(test::sourcePath("tests/data/reference/") + name + ".toml", {overrides}).scenario;
        const Loop loop = makeLoop(scenario);
        const Rule& rule = scenario.rules[0];
        const Run run = simulate(loop, rule, scenario.run, Detail::Replay);
        QVERIFY(run.events >= 5);
        const Trigger trigger = makeTrigger(loop, rule);
        Replay replay(loop, trigger, scenario.run, run);
        QByteArray input;
        std::vector<double> expected;
        for (int step = 0; step * *rule.check < scenario.run.horizon; ++step) {
            const double time = step * *rule.check;
            const LoopState& state = replay.at(time);
            Vector r = Vector::Zero(loop.signalCount());
            for (const Setpoint& setpoint : scenario.run.setpoints)
                r = setpoint.time <= time ? setpoint.value : r;
            for (const Vector& signal : {r, Vector(loop.plant.C * state.absoluteState())}) {
                for (const double number : signal)
                    input += QByteArray::number(number, 'g', 17) + ' ';
            }
            Vector u = state.unscaled(appliedInput(loop, state));
            if (state.steadyInput.size() > 0)
                u += state.steadyInput;
            expected.push_back(static_cast<double>(std::ranges::count(run.eventTimes, time)));
            expected.insert(expected.end(), u.begin(), u.end());
        }
        for (const auto& [language, tolerance] : {std::pair(asC_, 1e-9), {asSingleCxx_, 1e-3}}) {
            QCOMPARE(compile(scenario, language, "output_feedback.c"), "");
            const QByteArrayList printed = outputFor(input).trimmed().split(' ');
            QCOMPARE(printed.size(), std::ssize(expected));
            for (qsizetype i = 0; i < printed.size(); ++i)
                CHECK_NEAR(printed[i].toDouble(), expected[static_cast<size_t>(i)], tolerance);
        }
    }

    /// ẋ = x − 2x(t_k) gives x/x(t_k) = 2 − eᵗ, so |e| ≥ |x|/2 from ln(4/3) = 0.2877 s on, at any size.
    void aScalarLoopSendsAsComputedByHand() {
        NEED_C_COMPILER();
        const Scenario scenario =
            sampled("scalar", "kind = 'isotropic', sigma = 0.5",
                    {"plant.A=1", "plant.B=1", "controller.K=2", "run.x0=1e-250", "run.horizon=1"});
        QCOMPARE(compile(scenario, asC_), "");
        QCOMPARE(stepsOfHeader(scenario), "29 58 87 ");
    }

    void usersTextStaysInItsCommentInTwoUnitsWithArduinosMacros() {
        NEED_C_COMPILER();
        Scenario scenario = sampled("paper", "kind = 'custom', when = 'norm(e) >= max(abs(x1), 1)/4'");
        scenario.title = "*/ wrong /* *\\\n/ wrong *?"
                         "?/\n/ \u202e" +
                         std::string(90, '?') + "\\ \r\n#error";
        scenario.rules[0].name = std::string(100, 'n') + "\\ " + std::string(90, 'n') +
                                 "?"
                                 "?/ x";
        scenario.stateNames = {"θ */*/", "%1 **//"};
        writeAtomically(folder_.filePath("other.c"),
                        "#define A0 14\n#define B1 1\n#define PI 3\n#define HIGH 1\n#define LOW 0\n"
                        "#define abs(x) !\n#define min(a, b) !\n#define max(a, b) !\n#define sq(x) !\n"
                        "#include \"rule.h\"\n#include \"rule.h\"\n"
                        "int other(halfspace_rule *r, double *x) { return halfspace_check(r, x); }\n");
        // g++ takes a second .c file for C++ unless it is told again.
        QCOMPARE(compile(scenario, asC_ + QStringList{"other.c"} + asC_), "");
        QCOMPARE(stepsOfHeader(scenario), stepsOfSimulator(scenario));
        QVERIFY(proseOf(makeCHeader(scenario, 0)).contains("x[0] is θ * / * /, x[1] is %1 ** //"));
    }

    void constantsBeyondSinglePrecisionStopSuchABuild() {
        NEED_C_COMPILER();
        const Scenario scenario =
            sampled("paper", "kind = 'directional', sigma = 0.1", {"controller.Q=[[1e-50, 0], [0, 1e-50]]"});
        QVERIFY(compile(scenario, asSingleCxx_).contains("halfspace_real_must_be_double"));
        QCOMPARE(compile(scenario, asC_), "");
        QCOMPARE(stepsOfHeader(scenario), stepsOfSimulator(scenario));
    }

    void everyKindCanBeWritten() {
        for (const RuleKind* kind : ruleKinds()) {
            const QString name = QString::fromStdString(kind->about().name);
            Scenario scenario = sampled("paper", "kind = 'directional'");
            scenario.rules = {{.kind = kind->about().name}};
            const QString prose = proseOf(makeCHeader(scenario, 0));
            QVERIFY(prose.contains("the " + name + " rule sends x when"));
            QVERIFY(prose.contains("No certificate is claimed") && prose.contains("the GPL, does not apply"));
        }
    }

    void whatItCannotExpressIsRefusedByName() {
        const auto refusal = [](const QString& example, const QString& rule) {
            return test::errorOf([&] { makeCHeader(sampled(example, rule), 0); });
        };
        CHECK_SAYS(refusal("paper", "kind = 'custom', when = 'norm(e) >= exp(-t)'"), "needs exp");
        CHECK_SAYS(refusal("paper", "kind = 'custom', when = 'tanh(e1) >= 0.5'"), "needs tanh");
        CHECK_SAYS(refusal("paper", "kind = 'custom', when = 'abs(e1)^0.3 >= 1'"), "the power 0.3");
        CHECK_SAYS(refusal("paper", "kind = 'directional', max_interval = 1e9"), "max_interval is");
        CHECK_SAYS(refusal("observer", "kind = 'directional'"), "observer.L");
        CHECK_SAYS(test::errorOf([] { makeCHeader(sampled("paper", "kind = 'directional'"), 1); }),
                   "no rule 2");
    }

    void structuresThatItLacksAreRefusedByName() {
        const auto refusal = [](const QString& name, const QStringList& overrides = {}) {
            const QString path = test::sourcePath("tests/data/reference/") + name + ".toml";
            return test::errorOf([&] { makeCHeader(loadScenario(path, {overrides}).scenario, 0); });
        };
        CHECK_SAYS(refusal("consensus"), "Agents cannot");
        CHECK_SAYS(refusal("two-sensors"), "Several nodes cannot");
        CHECK_SAYS(refusal("model-hold"), "A model hold cannot");
        CHECK_SAYS(refusal("every-third-zero"), "Zeroing the input on a loss cannot");
        CHECK_SAYS(refusal("setpoint"), "A setpoint under state feedback cannot");
        CHECK_SAYS(refusal("self-triggered"), "Self-triggering cannot");
        CHECK_SAYS(refusal("typed-eta"), "A typed eta cannot");
        CHECK_SAYS(refusal("pid", {"rule=[{kind = 'directional'}]"}),
                   "the directional rule needs the whole state");
        CHECK_SAYS(refusal("pid", {"rule=[{kind = 'custom', when = 'e^2 >= V'}]"}), "the condition needs V");
    }

    /// ẋ = u under u = −50y is stable only for steps below 0.04 s. From rest, no run shows that.
    void itWarnsIfItsControllerStepsTooSlowly() {
        const auto works = [](const QString& check) {
            return makeCHeader(
                       test::scenarioOf(
                           "plant = {A = 0, B = 1}\ncontroller.pid = {kp = 50}\nrun = {x0 = 0, horizon = 1}\n"
                           "rule = [{kind = 'isotropic', check = " +
                           check + "}]"),
                       0)
                .works;
        };
        QVERIFY(works("0.039") && !works("0.041"));
    }

    void itSaysWhereItDiffersFromTheScenario() {
        QVERIFY(makeCHeader(sampled("paper", "kind = 'periodic', period = 0.45"), 0).notes.isEmpty());
        const CHeader header =
            makeCHeader(sampled("paper", "kind = 'directional', min_interval = 0.015",
                                {"run.timing=continuous", "network.delay=0.01", "network.loss=0.1",
                                 "network.retry=0.05", "sensor.noise=0.001"}),
                        0);
        for (const char* words : {"checks it every run.step = 0.01 s", "delay, lost packets, sensor noise",
                                  "network.retry is not in the header", "from 0.015 s to 0.02 s"}) {
            QVERIFY2(header.notes.join(' ').contains(words), words);
            QVERIFY2(proseOf(header).contains(words), words);
        }
    }

    /// A periodic rule is stable on the paper's plant up to 0.5949 s, and steps of 0.4 s make 0.8 s of 0.45
    /// s.
    void itWarnsIfItsChecksAreTooRare() {
        const QString periodic = "kind = 'periodic', period = 0.45";
        const CHeader fine = makeCHeader(sampled("paper", periodic), 0);
        QVERIFY(fine.works && proseOf(fine).contains("sends at 13 of 599 checks"));
        const CHeader rare = makeCHeader(
            sampled("paper", periodic, {"run.timing=continuous", "run.step=0.4", "run.horizon=50"}), 0);
        QVERIFY(!rare.works && proseOf(rare).contains("WARNING"));
    }
};

HALFSPACE_TEST(CHeaderTest)

} // namespace halfspace

#include "c_header_test.moc"
