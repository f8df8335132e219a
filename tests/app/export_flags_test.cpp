#include "core/data/data_file.h"
#include "core/files/atomic_file.h"
#include "tests/app/program.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QTest>

#include <algorithm>

namespace halfspace {

class ExportFlagsTest : public QObject, test::ProgramUser {
    Q_OBJECT

    QByteArray bytesOf(const QString& name) const {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

private slots:
    void initTestCase() {
        const QByteArray loop =
            "plant = {A = [[0, 1], [0, 0]], B = [0, 1]}\ncontroller.K = [1, 1]\nrun.horizon = 4\n";
        writeAtomically(folder_.filePath("plain.toml"), loop);
        writeAtomically(
            folder_.filePath("kept.toml"),
            loop +
                "[figure.poles]\ndpi = 50\n[figure.fig2]\nkind = 'lyapunov'\ndpi = 50\nfrom = 1\nuntil = 3\n"
                "y_min = 0.01\ntitle = 'Decay'\nlegend = 'right'\nserif = true\n");
    }

    void oneCommandRemakesTheKeptFigures() {
        const test::Answer answer = ask("export kept.toml --figure kept --legend top-right -o figures");
        QVERIFY2(answer.status == 0 && answer.messages.isEmpty(), qPrintable(answer.messages));
        QCOMPARE(QDir(folder_.filePath("figures")).entryList({"*.pdf"}),
                 (QStringList{"fig2.pdf", "poles.pdf"}));
        QCOMPARE(
            ask("export plain.toml --figure lyapunov --dpi 50 --from 1 --until 3 --y-min 0.01 --title Decay "
                "--legend top-right --serif -o flags.png")
                .status,
            0);
        QCOMPARE(ask("export kept.toml --figure fig2 -o alone.png").status, 0);
        QVERIFY(bytesOf("flags.png") == bytesOf("figures/fig2.png"));
        QVERIFY(bytesOf("flags.png") != bytesOf("alone.png"));
    }

    void noFlagIsPassedOver_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* flags, int status, const char* words) {
            QTest::newRow(flags) << status << QString(words);
        };
        row("--figure fig3 -o a.png", 2, "\"fig2\"");
        row("--figure fig2 --y-max -1 -o a.png", 2, "--y-max: The axis is logarithmic");
        row("--figure fig2 --until 0.5 -o a.png", 2, "--until: The time would run from 1 to 0.5");
        row("--figure fig2 --legend rihgt -o a.png", 2, "--legend: ");
        row("--figure live --plot 7 --y-label V -o a.png", 2, "--y-label: The figure has 4 plots");
        row("--figure all --title T -o all", 2, "--title is for one figure");
        row("--figure phase -o a.mat", 2, "run-samples");
        row("--figure poles --time 1 -o a.csv", 0, "--time has no bearing on this figure");
        row("--figure run-events --serif -o a.npz", 0, "--serif has no bearing on data");
    }

    void noFlagIsPassedOver() {
        QFETCH(int, status);
        QFETCH(QString, words);
        const test::Answer answer = ask(QString("export kept.toml ") + QTest::currentDataTag());
        QVERIFY2(answer.status == status && answer.messages.contains(words), qPrintable(answer.messages));
    }

    void aSweepFromAnUnstableLoopHasNoP() {
        QCOMPARE(ask("sweep plain.toml --set controller.K=[0,0] --vary controller.K.1.1=1:2:3 -o sweep.npz")
                     .status,
                 0);
        const std::vector<NamedMatrix> arrays = readDataFile(folder_.filePath("sweep.npz")).matrices;
        const auto named = [&](const char* name) {
            return std::find_if(arrays.begin(), arrays.end(),
                                [name](const NamedMatrix& m) { return m.name == name; });
        };
        QVERIFY(named("P") == arrays.end() && named("axis1") != arrays.end());
        QVERIFY(named("axis1")->value == Matrix({{1, 1.5, 2}}));
    }
};

HALFSPACE_TEST(ExportFlagsTest)

} // namespace halfspace

#include "export_flags_test.moc"
