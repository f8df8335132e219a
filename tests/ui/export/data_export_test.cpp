#include "core/import/import.h"
#include "core/linalg/linear_algebra.h"
#include "tests/ui/figure_checks.h"

#include <QTemporaryDir>

namespace halfspace {

class DataExportTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    Scenario scenario_ = exampleScenario(
        "paper",
        {"run.horizon=2", "study.runs=4", "controller.Q=[2 1; 1 3]", R"(plant.states=["θ̇", "ł😀"])",
         R"(plant.units=["µm", ""])", R"(sweep.vary=["rule.2.period=0.06:0.12:3", "controller.K.1.2=2:4:2"])",
         R"(rule=[{name="Ж 1"}, {kind="periodic", name="Clock", period=0.125}, {kind="periodic", period=3}])"});

    /// Empty if there is none with NumPy and SciPy.
    static QString python() {
        for (const char* name : {"/usr/bin/python3", "python3", "python"}) {
            QString path = QStandardPaths::findExecutable(name);
            if (!path.isEmpty() && QProcess::execute(path, {"-c", "import scipy"}) == 0)
                return path;
        }
        return {};
    }

private slots:
    void initTestCase() {
        const Results results = computeResults(scenario_, Need::Live | Need::Study | Need::Map);
        exportFolder({}, &results, folder_.path(), {});
    }

    void numPyAndSciPyReadThem() {
        const QString program = python();
#ifndef Q_OS_LINUX
        if (program.isEmpty())
            QSKIP("Python with SciPy is not installed");
#endif
        QVERIFY2(!program.isEmpty(), "Python with SciPy is not installed");
        const QString script = test::sourcePath("tests/ui/export/check_data_files.py");
        QCOMPARE(outputOf(program, {script, folder_.path()}).trimmed(), "agrees");
    }

    void theLoopIsImportedAgain() {
        for (const DataKind& kind : dataCatalog()) {
            for (const char* ending : {".mat", ".npz"}) {
                const std::vector<LoopReading> loops = readLoopsInFile(folder_.filePath(kind.name + ending));
                QCOMPARE(loops.size(), 1U);
                QVERIFY(loops[0].plant == scenario_.plant);
                QVERIFY(identical(loops[0].K, scenario_.K) && identical(loops[0].Q, scenario_.Q));
                QVERIFY(identical(loops[0].x0, scenario_.run.x0));
            }
        }
    }
};

HALFSPACE_TEST(DataExportTest)

} // namespace halfspace

#include "data_export_test.moc"
