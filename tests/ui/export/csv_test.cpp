#include "tests/ui/figure_checks.h"
#include "ui/export/csv.h"

namespace halfspace {

class CsvTest : public QObject {
    Q_OBJECT

    static QList<QByteArrayList> rowsOf(const QString& table, const Results& results) {
        QList<QByteArrayList> rows;
        for (const QByteArray& line : csvOf(table, results).trimmed().split('\n'))
            rows << line.split(',');
        return rows;
    }

private slots:
    void samplesFollowTheClosedForm() {
        // ẋ = x − 2x(t_k) from 1: x = 2 − eᵗ, u = −2 and V = x²/2 until the first event.
        const QString text = "plant = {A = 1, B = 1}\ncontroller.K = 2\nrun.horizon = 0.5";
        const auto rows = rowsOf("run-samples", computeResults(parseScenario(text).scenario, Need::Live));
        QCOMPARE(rows[0].join(','), "rule,time,x1,u1,V,log10_V");
        QVERIFY(rows.size() > 200);
        for (const QByteArrayList& row : rows.mid(1)) {
            const double x = 2 - std::exp(row[1].toDouble());
            CHECK_NEAR(row[2].toDouble(), x, 1e-13);
            CHECK_NEAR(row[3].toDouble(), -2, 0);
            CHECK_NEAR(row[4].toDouble(), x * x / 2, 1e-13);
        }
    }

    void eventTimesKeepEveryBit() {
        const Results results =
            computeResults(exampleScenario("paper", {"rule=[{sigma = 0.1}]"}), Need::Live);
        const auto rows = rowsOf("run-events", results);
        QCOMPARE(rows.size(), 1 + 82);
        for (qsizetype i = 1; i < rows.size(); ++i)
            CHECK_NEAR(rows[i][2].toDouble(), results.live->runs()[0].eventTimes[static_cast<size_t>(i - 1)],
                       0);
    }

    void studyRunsStartWhereNumPyDoes() {
        const auto rows = rowsOf("study-runs", computeResults(exampleScenario("paper"), Need::Study));
        QCOMPARE(rows.size(), 1 + 3 * 100);
        // np.random.seed(42) gives 0.3745401188473625, 0.9507143064099162, 0.7319939418114051, …
        CHECK_NEAR(rows[101][2].toDouble(), -5 + 3.745401188473625, 1e-14);
        CHECK_NEAR(rows[102][2].toDouble(), -5 + 7.319939418114051, 1e-14);
    }

    void namesCannotBecomeFormulasOrColumns() {
        Scenario scenario = exampleScenario("paper");
        scenario.rules[0].name = "=1+1";
        scenario.rules[1].name = "a,\"b\"";
        scenario.stateNames = {"@sum", "-x"};
        const Results results = computeResults(scenario, Need::Live);
        const QByteArray events = csvOf("run-events", results);
        QVERIFY(events.startsWith("rule,event,time,interval,'@sum,'-x\n'=1+1,1,"));
        QVERIFY(events.contains("\n\"a,\"\"b\"\"\",1,"));
        QVERIFY(figureCsv(figureKind("phase").make(results, {}))
                    .contains("Phase portrait,'=1+1,'@sum,4,'-x,3\n"));
    }
};

HALFSPACE_TEST(CsvTest)

} // namespace halfspace

#include "csv_test.moc"
