#include "core/import/import.h"
#include "core/model/discrete.h"
#include "tests/core/text/refusal.h"
#include "tests/support/test_registry.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

using namespace halfspace;

/// A case has a file's `name` and `text`, and the matrices that it gives or words with which it is `refused`.
/// It may add words of a `note` and the number of `readings`. L is that of the last reading.
class ImportTest : public QObject {
    Q_OBJECT

    static bool isNear(const Matrix& actual, const QJsonArray& rows) {
        Matrix expected(rows.size(), rows.isEmpty() ? 0 : rows[0].toArray().size());
        for (Index i = 0; i < expected.size(); ++i)
            expected(i) = rows[i % expected.rows()].toArray().at(i / expected.rows()).toDouble();
        return actual.rows() == expected.rows() && actual.cols() == expected.cols() &&
               (actual - expected).norm() < 1e-9;
    }

private slots:
    void readsScripts_data() {
        QTest::addColumn<QJsonObject>("sample");
        QFile file(test::sourcePath("tests/core/import/scripts.json"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        for (const auto& sample : QJsonDocument::fromJson(file.readAll()).array())
            QTest::newRow(qPrintable(sample.toObject().value("name").toString())) << sample.toObject();
    }

    void readsScripts() {
        QFETCH(const QJsonObject, sample);
        for (const QString& ending :
             {QFileInfo(sample["name"].toString()).suffix(), QString()}) { // opened, and pasted
            std::vector<LoopReading> loops;
            const QString refusal =
                test::refusalOf([&] { loops = readLoops(sample["text"].toString(), ending); });
            if (sample.contains("refused")) {
                QVERIFY2(refusal.contains(sample["refused"].toString()), qPrintable(refusal));
                continue;
            }
            QCOMPARE(refusal, QString());
            QCOMPARE(std::ssize(loops), sample["readings"].toInt(1));
            const LoopReading& loop = loops[0];
            const QString notes = loop.notes.join(' ');
            for (const auto& [key, value] : {std::pair{"A", loop.plant.A},
                                             {"B", loop.plant.B},
                                             {"K", loop.K},
                                             {"Q", loop.Q},
                                             {"L", loops.back().L}})
                QVERIFY2(!sample.contains(key) || isNear(value, sample[key].toArray()),
                         qPrintable(key + (": " + notes)));
            QCOMPARE(loop.L.size(), 0);
            QVERIFY2(notes.contains(sample["note"].toString()), qPrintable(notes));
        }
    }

    void overridesComeOnTopOfTheFit() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("fast.m"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("A = 1e4*[0 1; -2 3]; B = [0; 1e4]; K = [-1 4]; x0 = [2 5]'; % \x8f\x89\x8a\xfa\x92\x6c, "
                   "in Shift JIS");
        file.close();
        const Scenario fitted = loadScenario(file.fileName()).scenario;
        QVERIFY(fitted.run.horizon < 0.1);
        QCOMPARE(fitted.run.x0, Vector({{2, 5}}));
        const Scenario changed =
            loadScenario(file.fileName(), {{"controller.K=[0 6]", "run.horizon=0.5"}}).scenario;
        QCOMPARE(changed.K, Matrix({{0, 6}}));
        QCOMPARE(changed.run.horizon, 0.5);
    }

    void aKeyTakesItsValueFromAScript() {
        const QString script = "A = [0 1; -2 3]; B = [0; 1]; p = [-3 -4]; K = place(A, B, p);";
        QVERIFY(loadScenario("example:paper", {{"controller.K=" + script}})
                    .scenario.K.isApprox(Matrix({{10, 10}})));
    }

    void undoesSamplingAtAnyTimeScale() {
        for (const double rate : {1e-6, 1.0, 1e6}) {
            // A rotation at `rate`, sampled every two radians.
            const double c = std::cos(2.0);
            const double s = std::sin(2.0);
            const Plant plant = continuousPlant({Matrix{{c, s}, {-s, c}}, Matrix{{1 - c}, {s}}}, 2 / rate);
            QVERIFY(plant.A.isApprox(rate * Matrix({{0, 1}, {-1, 0}}), 1e-11));
            QVERIFY(plant.B.isApprox(rate * Matrix({{0}, {1}}), 1e-11));
        }
        // A double integrator has no basis of eigenvectors.
        QVERIFY(continuousPlant({Matrix{{1, 0.5}, {0, 1}}, Matrix{{0.125}, {0.5}}}, 0.5)
                    .A.isApprox(Matrix{{0, 1}, {0, 0}}, 1e-13));
        // The logarithm of this chain has entries of about 10⁴²⁹.
        Matrix chain = 1e-11 * Matrix::Identity(40, 40);
        chain.diagonal(1).setOnes();
        QVERIFY(!test::refusalOf([&] { continuousPlant({chain, Matrix::Ones(40, 1)}, 1); }).isEmpty());
        // For x⁺ = x + u with unit weights, S² = S + 1.
        const Matrix one = Matrix::Ones(1, 1);
        QCOMPARE(designDiscreteLqr({one, one}, one, one).S(0), (1 + std::sqrt(5.0)) / 2);
    }

    void longChainsNeitherOverflowNorHang() {
        const QString start = "A = zeros(2); B = [0; 1]; a = 1;\n";
        QCOMPARE(readLoops(start + QString("A(1, 2) = A(1, 2) + 1;\n").repeated(2000), "m")[0].plant.A(0, 1),
                 2000.0);
        for (const char* unit : {"a = a + 1;\n", "if a > 0\n", "a = [a a];\n"})
            QVERIFY2(!test::refusalOf([&] {
                          readLoops(start + QString(unit).repeated(5000) + "A = [0 a; 0 0]; B = [0; 1];",
                                    "m");
                      }).isEmpty(),
                     unit);
    }
};

HALFSPACE_TEST(ImportTest)
#include "import_test.moc"
