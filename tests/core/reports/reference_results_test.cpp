#include "core/files/scenario_reader.h"
#include "core/reports/commands.h"
#include "core/text/text_file.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>

using namespace halfspace;
using namespace halfspace::test;

/// tests/data/reference holds scenarios with results that were computed independently in SciPy. In graze-hit
/// the margin dips below zero for 50 µs; in graze-miss it comes within 10⁻⁹ of zero and recovers.
class ReferenceResultsTest : public QObject {
    Q_OBJECT

    /// Event times agree to 10⁻⁸ s and may be only the first ones; other numbers agree to 10⁻⁷ of their size.
    /// A value that rounding alone can move stands as {"near": v, "within": d}.
    static void compare(const QJsonValue& known, const QJsonValue& found, const QString& path) {
        const bool times = path.contains("event_times") || path.contains("event_nodes");
        if (known["near"].isDouble()) {
            const double centre = known["near"].toDouble();
            QVERIFY2(found.isDouble() && std::abs(found.toDouble() - centre) <= known["within"].toDouble(),
                     differenceText(qPrintable(path), found.toDouble(), centre));
        } else if (known.isObject()) {
            for (const QString& key : known.toObject().keys())
                compare(known[key], found[key], path + '.' + key);
        } else if (known.isArray()) {
            const qsizetype count = known.toArray().size();
            QVERIFY2(times || found.toArray().size() == count, qPrintable(path));
            for (qsizetype i = 0; i < count; ++i)
                compare(known[i], found[i], path + '.' + QString::number(i + 1));
        } else {
            const double expected = known.toDouble();
            QVERIFY2(found.isDouble() &&
                         std::abs(found.toDouble() - expected) <= (times ? 1e-8 : 1e-7 * std::abs(expected)),
                     differenceText(qPrintable(path), found.toDouble(), expected));
        }
    }

private slots:
    void agree_data() {
        QTest::addColumn<QString>("stem");
        const QDir folder(sourcePath("tests/data/reference"));
        const QFileInfoList files = folder.entryInfoList({"*.json"});
        QVERIFY(!files.isEmpty());
        for (const QFileInfo& file : files)
            QTest::newRow(qPrintable(file.baseName())) << folder.filePath(file.baseName());
    }

    void agree() {
        QFETCH(QString, stem);
        const Scenario scenario = loadScenario(stem + ".toml").scenario;
        const QJsonObject known = QJsonDocument::fromJson(readTextFile(stem + ".json").toUtf8()).object();
        QVERIFY(known.contains("simulate"));
        for (const QString& name : known.keys())
            compare(known[name], findCommand(name)->answer(scenario, 0, nullptr).json, name);
    }

    void analysisAnswersForAnUnstableLoop() {
        Scenario scenario = planarScenario();
        scenario.K *= -1;
        const QJsonObject json = findCommand("analyze")->answer(scenario, 0, nullptr).json;
        QCOMPARE(json["hurwitz"], QJsonValue(false));
        QCOMPARE(json["stabilizable"], QJsonValue(true));
        QVERIFY(json["P"].isNull() && json["sigma_max"].isNull());
        QCOMPARE(json["suggested_K"][0][1].toDouble(), 4.0);
        CHECK_SAYS(errorOf([&] { findCommand("simulate")->answer(scenario, 0, nullptr); }), "other sign");
    }
};

HALFSPACE_TEST(ReferenceResultsTest)
#include "reference_results_test.moc"
