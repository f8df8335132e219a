#include "core/files/atomic_file.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/text/text_file.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QLocale>
#include <QScopeGuard>
#include <QTemporaryDir>

#include <bit>
#include <locale>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using namespace halfspace;
using namespace halfspace::test;

class ScenarioWriterTest : public QObject {
    Q_OBJECT

    struct DecimalComma : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
    };

    const QString fixture_ = sourcePath("tests/data/format-1.toml");

    /// What the fixture says: every key, and none at its default.
    static Scenario everyKey() {
        Scenario scenario = planarScenario();
        scenario.title = "Every key of \"format 1\"";
        scenario.notes = "Two lines,\nwith σ and a \\.\n";
        scenario.stateNames = {"angle", "rate"};
        scenario.Q = matrixOf({{0.5, 0.25}, {0.25, 1.5}});
        scenario.rules = planarRules();
        scenario.rules[0] = {"directional", {{"sigma", 0.1}}, Weight::Q, "Static", false, {0.05, 0.5, 10}};
        scenario.run = {vectorOf({4, 1.0 / 3}), 12.5, Timing::Sampled, 0.01, {{5, vectorOf({1, -0.5})}}};
        scenario.study = {1500, vectorOf({5, 2.5}), 4'000'000'000, 0.02, 4};
        scenario.gate = {sourcePath("resources/policies/planar.onnx").toStdString(), 15, 0.002, -1.5, 7};
        scenario.energy = {4.5, 120, 8, 100, 30, 0.05, 0.2};
        return scenario;
    }

    static bool sameBits(const Matrix& a, const Matrix& b) {
        return std::equal(a.data(), a.data() + a.size(), b.data(), b.data() + b.size(),
                          [](double x, double y) {
                              return std::bit_cast<std::uint64_t>(x) == std::bit_cast<std::uint64_t>(y);
                          });
    }

private slots:
    void readsAndWritesFormat1() {
        QVERIFY(loadScenario(fixture_).scenario == everyKey());
        QCOMPARE(writeScenario(everyKey(), sourcePath("tests/data")), readTextFile(fixture_));
    }

    void keepsEveryBitOfEveryNumber() {
        std::mt19937_64 bits(1);
        const std::array awkward{-0.0, 5e-324, 1e15, 1e16, 0x1p63, 1e22, 0.1, -1.7976931348623157e308};
        const auto draw = [&](Index rows, Index columns) {
            Matrix m(rows, columns);
            for (double& entry : m.reshaped()) {
                entry = std::bit_cast<double>(bits());
                if (!std::isfinite(entry) || bits() % 4 == 0)
                    entry = awkward[bits() % awkward.size()];
            }
            return m;
        };
        for (int round = 0; round < 200; ++round) {
            const Index n = 1 + round % 7;
            const Index m = 1 + round % 3;
            Scenario scenario = makeScenario({draw(n, n), draw(n, m)}, draw(m, n));
            scenario.Q = draw(n, n);
            scenario.run = {
                draw(n, 1), draw(1, 1)(0), Timing::Euler, draw(1, 1)(0), {{draw(1, 1)(0), draw(n, 1)}}};
            scenario.rules = {ruleOf("envelope", draw(1, 1)(0))};
            const Scenario back = parseScenario(writeScenario(scenario), {.checks = Checks::Shapes}).scenario;
            QVERIFY(back == scenario);
            QVERIFY(sameBits(back.plant.A, scenario.plant.A) && sameBits(back.run.x0, scenario.run.x0));
        }
    }

    void keepsAnyText() {
        const QStringList pieces{
            "\n", "\r", "\t", "\"",     "'",         "\\",        " ",         "#",           "[",
            "a",  "σ",  "😀",  QChar(0), QChar(0x7f), QChar(0x85), QChar(0xa0), QChar(0x2028), QChar(0xfeff)};
        std::mt19937 bits(2);
        for (int round = 0; round < 300; ++round) {
            QString text;
            for (int i = 0; i < round % 12; ++i)
                text += pieces[static_cast<qsizetype>(bits() % pieces.size())];
            Scenario scenario = planarScenario();
            scenario.title = scenario.notes = scenario.rules[0].name = text.toStdString();
            scenario.stateNames = {scenario.title, ""};
            const QString written = writeScenario(scenario);
            QVERIFY2(parseScenario(decodeText(written.toUtf8())).scenario == scenario, qPrintable(written));
        }
    }

    void ignoresTheLocale() {
        const QLocale qtLocale;
        const std::locale stdLocale = std::locale::global({std::locale::classic(), new DecimalComma});
        QLocale::setDefault(QLocale::German);
        const auto restore = qScopeGuard([&] {
            std::locale::global(stdLocale);
            QLocale::setDefault(qtLocale);
        });
        readsAndWritesFormat1();
        QCOMPARE(loadScenario(fixture_, {{"run.horizon=1.500"}}).scenario.run.horizon, 1.5);
    }

    void keepsTheOldFileWhenASaveFails() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("work.toml");
        saveScenario(planarScenario(), path);
        QVERIFY_THROWS_EXCEPTION(FileError, saveScenario(everyKey(), folder.path()));
        QVERIFY_THROWS_EXCEPTION(FileError, saveScenario(everyKey(), folder.filePath("absent/work.toml")));
#ifdef Q_OS_UNIX
        // A limit on the size of files stands in for a full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{100, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        QString message;
        try {
            saveScenario(everyKey(), path);
        } catch (const FileError& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        QVERIFY(message.contains("work.toml"));
#endif
        QVERIFY(loadScenario(path).scenario == planarScenario());
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"work.toml"});
    }

    void savesUnderANameWithSpacesAndAccents() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("Zoë Ж"));
        const QString path = folder.filePath("Zoë Ж/contrôle 制御.toml");
        saveScenario(everyKey(), path);
        saveScenario(planarScenario(), path);
        QVERIFY(loadScenario(QDir::toNativeSeparators(path)).scenario == planarScenario());
    }

    void saysWhatWindowsForbids() {
#ifndef Q_OS_WIN
        QSKIP("Other systems allow all of this.");
#else
        const QTemporaryDir folder;
        const auto refusalOf = [&](const QString& name) {
            try {
                saveScenario(everyKey(), folder.filePath(name));
            } catch (const FileError& error) {
                return QString(error.what());
            }
            return QString();
        };
        QVERIFY(refusalOf("aux.toml").contains("aux for a device"));
        QVERIFY(refusalOf("run 10:30.toml").contains("allows no :"));
        QCOMPARE(refusalOf("auxiliary.toml"), "");

        saveScenario(planarScenario(), folder.filePath("open.toml"));
        QFile open(folder.filePath("open.toml"));
        QVERIFY(open.open(QIODevice::ReadOnly));
        QVERIFY(refusalOf("open.toml").contains("another program has it open"));
        QVERIFY(loadScenario(open.fileName()).scenario == planarScenario());
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 2);
#endif
    }
};

HALFSPACE_TEST(ScenarioWriterTest)
#include "scenario_writer_test.moc"
