#include "tests/app/program.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QJsonArray>
#include <QTest>

#include <csignal>

namespace halfspace {

class CommandLineTest : public QObject, test::ProgramUser {
    Q_OBJECT

    using Answer = test::Answer;

    void write(const QString& name, const QByteArray& bytes) const {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

private slots:
    void initTestCase() {
        write("misspelt.toml", "[plant]\nA = 1\nB = 1\n[controler]\nK = 2\n");
        write("binary.toml", QByteArray("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16));
        write("A.csv", "0;1\r\n-2,5;3\r\n");
    }

    void fitWritesAScenarioThatSuitsThePlant() {
        write("buck.toml",
              "[plant]\nA = '[0 -1000; 10000 -1000]'\nB = [12000, 0]\n[controller]\nK = [0.4167, 0.025]\n");
        const Answer fit = ask("fit buck.toml -o fitted.toml");
        QCOMPARE(fit.status, 0);
        QVERIFY(fit.output.contains("ms lets the loop settle"));
        for (const char* key : {"A", "B", "K"})
            QCOMPARE(ask("analyze fitted.toml --json").json()[key],
                     ask("analyze buck.toml --json").json()[key]);
        QCOMPARE(ask("simulate fitted.toml --json").json()["runs"][0]["status"], "ok");
        QCOMPARE(ask("fit buck.toml -o buck.m").status, 2);
        QCOMPARE(ask("fit buck.toml --set controller.K=[-1,0] -o unstable.toml").status, 2);
        QVERIFY(!QFile::exists(folder_.filePath("unstable.toml")));
    }

    void codeWritesTheChosenRuleOrNothing() {
        const Answer code = ask("code example:paper --rule 2 -o rule.h --json");
        QCOMPARE(code.json()["kind"], "envelope");
        QVERIFY(code.messages.contains("checks it every run.step = 0.001 s"));
        for (const char* wrong :
             {"example:paper --rule 4 -o no.h", "example:observer -o no.h", "example:paper"})
            QCOMPARE(ask(QString("code ") + wrong).status, 2);
        QVERIFY(QFile::exists(folder_.filePath("rule.h")) && !QFile::exists(folder_.filePath("no.h")));
    }

    void aSweepPassesThroughThePapersRun() {
        const QJsonValue points = ask("sweep example:paper --set controller.K=[0,0] --vary "
                                      "controller.K.1.1=-1:-1:1 --vary controller.K.1.2=2:4:2 --json")
                                      .json()
                                      .value("points");
        QCOMPARE(points[0]["rules"][0]["status"], "unstable");
        QCOMPARE(points[1]["rules"][0]["events"].toInt(), 82);
        for (const char* wrong : {"sweep example:paper", "sweep example:paper --vary title=0:1:2",
                                  "export example:scalar --figure angle-map -o a.svg",
                                  "export example:paper --figure phase --show cost -o a.svg"})
            QCOMPARE(ask(wrong).status, 2);
    }

    void thePapersRunHas82Events() {
        QCOMPARE(ask("simulate example:paper --json").json().value("runs")[0]["events"].toInt(), 82);
        QVERIFY(ask("examples --json").json().value("examples").toArray().size() >= 10);
    }

    void anUnstableLoopIsAnAnswerOnlyForAnalyze() {
        const QString flipped = " example:paper --json --set \"controller.K=[1 -4]\"";
        const Answer analysis = ask("analyze" + flipped);
        QCOMPARE(analysis.status, 0);
        QVERIFY(analysis.json().value("P").isNull() && analysis.json().value("hurwitz") == false);
        const Answer simulation = ask("simulate" + flipped);
        QCOMPARE(simulation.status, 2);
        QVERIFY(simulation.output.isEmpty() && simulation.messages.contains("sign"));
    }

    void theLocaleChangesNothing() {
        const QString words = "analyze example:paper --set plant.A=@A.csv --json";
        QCOMPARE(ask(words).json().value("A")[1][0].toDouble(), -2.5);
        QCOMPARE(ask(words, "LC_ALL=de_DE.UTF-8").output, ask(words).output);
        QCOMPARE(ask("study example:paper", "LC_ALL=de_DE.UTF-8").output,
                 ask("study example:paper --threads 1").output);
    }

    void exportNeedsNoDisplay() {
        const Answer answer =
            ask("export example:paper --figure region -o region.svg --time 1 --size 12cmx8cm");
        QCOMPARE(answer.status, 0);
        QFile file(folder_.filePath("region.svg"));
        QVERIFY(file.open(QIODevice::ReadOnly) && file.readAll().contains(R"(width="120mm" height="80mm")"));
    }

    void aDisplayThatCannotBeUsedIsNamed() {
#ifdef Q_OS_LINUX
        // None of these names anything that could answer.
        const QString wayland = "WAYLAND_DISPLAY=" + folder_.filePath("absent");
        for (const auto& [setting, cause] : {std::pair<QString, QString>{"", "no display"},
                                             {"DISPLAY=nonsense", "nonsense, which DISPLAY names"},
                                             {wayland, "qt6-wayland"},
                                             {"QT_QPA_PLATFORM=absent", "QT_QPA_PLATFORM"}}) {
            const Answer answer = ask("example:paper", setting);
            QCOMPARE(answer.status, 1);
            QVERIFY2(answer.messages.contains(cause), qPrintable(answer.messages));
        }
#endif
    }

    void anInterruptedAnimationLeavesNothing() {
#ifdef Q_OS_UNIX
        const QDir films(folder_.filePath("films"));
        QVERIFY(films.mkpath("."));
        const auto everything = QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot;
        const auto usual = std::signal(SIGINT, SIG_DFL); // a job in the background inherits SIG_IGN
        for (const int number : {SIGINT, SIGTERM}) {
            QProcess process;
            start(process, "export example:paper --figure live -o films/a.gif --until 30");
            QTRY_VERIFY_WITH_TIMEOUT(!films.isEmpty(everything), 100'000);
            kill(static_cast<pid_t>(process.processId()), number);
            QVERIFY(process.waitForFinished(100'000));
            QCOMPARE(process.exitStatus(), QProcess::CrashExit); // the shell learns of the signal
            QVERIFY(films.isEmpty(everything));
        }
        std::signal(SIGINT, usual);
#endif
    }

    void mistakesAreNamed_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* words, int status, const char* cause) {
            QTest::newRow(words) << words << status << cause;
        };
        row("simulat example:paper", 2, "simulate");
        row("simulate paper", 2, "example:paper");
        row("simulate example:paper --set sigma=1", 2, "rule.1.sigma");
        row("export example:paper --figure all -o a.pdf", 2, "folder");
        row("simulate", 2, "needs a scenario");
        row("simulate example:papr", 2, "paper");
        row("simulate missing.toml", 2, "missing.toml");
        row("simulate misspelt.toml", 2, "line 4");
        row("simulate binary.toml", 2, "binary");
        row("simulate example:paper --set run.horizon=-1", 2, "run.horizon");
        row("simulate example:paper --threads 0", 2, "--threads");
        row("simulate example:paper --colour", 2, "colour");
        row("gate example:paper --set gate.policy=A.csv", 2, "A.csv");
        row("export example:paper --figure regoin -o a.svg", 2, "region");
        row("export example:paper --figure region -o a.svg --time 51", 2, "horizon");
        row("export example:paper --figure region -o missing/a.svg", 1, "Cannot write");
    }

    void mistakesAreNamed() {
        QFETCH(QString, words);
        QFETCH(int, status);
        QFETCH(QString, cause);
        const Answer answer = ask(words);
        QCOMPARE(answer.status, status);
        QVERIFY2(answer.messages.contains(cause) && answer.output.isEmpty(), qPrintable(answer.messages));
    }

    void anObserverThatFailsIsNamed() {
        const QString measured = "simulate example:paper --json --set run.horizon=1 --set plant.C=[1,0]";
        QVERIFY(ask(measured).messages.contains("Nothing uses C"));
        QVERIFY(ask(measured + " --set observer.L=[0,0]").messages.contains("A − LC"));
    }

    void aGainThatCannotBeReadIsReplacedOnlyOnRequest() {
        QFile script(folder_.filePath("lmi.m"));
        QVERIFY(script.open(QIODevice::WriteOnly));
        script.write("A = [0 1; 0 0];\nB = [0; 1];\nK = value(Y)/value(X);\nu = -K*x;\n");
        script.close();
        const Answer refusal = ask("analyze lmi.m --json");
        QCOMPARE(refusal.status, 2);
        QVERIFY2(refusal.messages.contains("line 3"), qPrintable(refusal.messages));
        QVERIFY(ask("analyze lmi.m --json --reading 1").json()["hurwitz"].toBool());
        QCOMPARE(ask("analyze lmi.m --json --set controller.K=[2,5]").json().value("K")[0][1].toDouble(),
                 5.0);
    }
};

HALFSPACE_TEST(CommandLineTest)

} // namespace halfspace

#include "command_line_test.moc"
