#include "core/codegen/c_header.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/linalg/exponential.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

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
    QString compile(const Scenario& scenario, const QStringList& flags) const {
        writeAtomically(folder_.filePath("rule.h"), makeCHeader(scenario, 0).text);
        QProcess compiler;
        compiler.setProcessChannelMode(QProcess::MergedChannels);
        compiler.setWorkingDirectory(folder_.path());
        compiler.start(HALFSPACE_COMPILER,
                       flags + QStringList{"-Wall", "-Wextra", "-pedantic", "-Wdouble-promotion",
                                           "-Wconversion", "-Wshadow", "-ffp-contract=off", "-I.", "-o",
                                           "loop.exe", test::sourcePath("tests/core/codegen/closed_loop.c")});
        const bool succeeded = compiler.waitForFinished(120'000) && compiler.exitCode() == 0;
        return QString::fromUtf8(compiler.readAll()) + (succeeded ? "" : "It failed.");
    }

    /// The steps at which the program that was compiled last sends.
    QByteArray stepsOfHeader(const Scenario& scenario) const {
        const RunSettings& run = scenario.run;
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
            steps += QByteArray::number(std::llround(time / scenario.run.step)) + ' ';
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
