#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "tests/core/text/refusal.h"
#include "tests/support/test_registry.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include <numbers>

using namespace halfspace;

/// A sample has a `text`, and the `matrix`, the `block` of named matrices or the words to `refuse` it with.
/// It may add words of a `note` (empty for no note), `flat`, the name `assigned`, and a fault's `row` and
/// `column`.
class MatrixReaderTest : public QObject {
    Q_OBJECT

    static bool equals(const Matrix& actual, const QJsonArray& rows) {
        if (actual.rows() != rows.size() || actual.cols() != rows[0].toArray().size())
            return false;
        for (Index i = 0; i < actual.rows(); ++i) {
            for (Index j = 0; j < actual.cols(); ++j) {
                if (actual(i, j) != rows[i].toArray().at(j).toDouble())
                    return false;
            }
        }
        return true;
    }

    static void checkRefusal(const QJsonObject& sample) {
        try {
            QFAIL(qPrintable(writeMatrix(readMatrix(sample["text"].toString()).value, MatrixSyntax::Matlab)));
        } catch (const InputError& error) {
            QVERIFY2(QString(error.what()).contains(sample["refuse"].toString(), Qt::CaseInsensitive),
                     error.what());
            QCOMPARE(error.place().row, sample["row"].toInt(error.place().row));
            QCOMPARE(error.place().column, sample["column"].toInt(error.place().column));
        }
    }

private slots:
    void readsSamples_data() {
        QTest::addColumn<QJsonObject>("sample");
        for (const char* name : {"matrix-text.json", "more-samples.json"}) {
            QFile file(test::sourcePath("tests/core/text/") + name);
            QVERIFY(file.open(QIODevice::ReadOnly));
            const QJsonArray samples = QJsonDocument::fromJson(file.readAll()).array();
            QVERIFY(!samples.isEmpty());
            for (const auto& sample : samples)
                QTest::newRow(qPrintable(sample.toObject().value("name").toString())) << sample.toObject();
        }
    }

    void readsSamples() {
        QFETCH(const QJsonObject, sample);
        if (sample.contains("refuse")) {
            checkRefusal(sample);
            return;
        }
        const QString text = sample["text"].toString();
        const QJsonArray block = sample["block"].toArray();
        std::vector<MatrixReading> readings;
        QCOMPARE(test::refusalOf([&] {
                     readings = block.isEmpty() ? std::vector{readMatrix(text)} : readMatrices(text);
                 }),
                 QString());
        QCOMPARE(std::ssize(readings), block.isEmpty() ? 1 : block.size());
        QString notes;
        for (qsizetype i = 0; i < std::ssize(readings); ++i) {
            const MatrixReading& reading = readings[i];
            const QJsonArray rows = block.isEmpty() ? sample["matrix"].toArray() : block[i][1].toArray();
            QVERIFY2(equals(reading.value, rows),
                     qPrintable(writeMatrix(reading.value, MatrixSyntax::Matlab)));
            QCOMPARE(reading.name,
                     block.isEmpty() ? sample["assigned"].toString(reading.name) : block[i][0].toString());
            QCOMPARE(reading.flat, sample["flat"].toBool(reading.flat));
            notes += reading.notes.join(' ');
        }
        if (sample.contains("note")) {
            const QString words = sample["note"].toString();
            QVERIFY2(words.isEmpty() ? notes.isEmpty() : notes.contains(words), qPrintable(notes));
        }
    }

    void readsOneCell() {
        QCOMPARE(readNumber("1/4"), 0.25);
        QCOMPARE(readNumber(" 2*pi\n"), 2 * std::numbers::pi);
        QCOMPARE(readNumber("0,5"), 0.5);
        QCOMPARE(readNumber("0,500"), 0.5);
        QCOMPARE(readNumber("1.500"), 1.5);
        QCOMPARE(readNumber("1,234.5"), 1234.5);
        QCOMPARE(readNumber("=1-2"), -1.0);
        QCOMPARE(readNumber("−2,5×10⁻³"), -0.0025);
        QCOMPARE(readNumber("\\frac{1}{8}"), 0.125);
        QVERIFY(test::refusalOf([] { readNumber("1,500"); }).contains("ambiguous"));
        for (const char* wrong :
             {"", "1 2", "1 500", "1,2,3", "5%", "abc", "nan", "1/0", "[1 2]", "1e", "2-", "1\n2", "0x10"})
            QVERIFY2(!test::refusalOf([&] { readNumber(wrong); }).isEmpty(), wrong);
    }

    void namesTheAssignmentAtFault() {
        const QString message = test::refusalOf([] { readMatrices("A = [1 2]; B = [1; k]"); });
        QCOMPARE(message, "B: In row 2, column 1, k is unknown.");
    }
};

HALFSPACE_TEST(MatrixReaderTest)
#include "matrix_reader_test.moc"
