#include "core/base/limits.h"
#include "core/import/matrix/matrix_reader.h"
#include "tests/core/text/refusal.h"
#include "tests/support/test_registry.h"

#include <QElapsedTimer>
#include <QTest>

using namespace halfspace;

class MatrixLimitsTest : public QObject {
    Q_OBJECT

private slots:
    void refusesWhatIsTooLarge() {
        const QStringList texts{"eye(101)",
                                "zeros(1e9)",
                                "ones(1, 101)",
                                "1:1000",
                                "[eye(100) eye(100)]",
                                "np.diag([1] * 101)",
                                "diag(1:100, 1)",
                                QString("1 ").repeated(101),
                                QString("1\n").repeated(101),
                                '[' + QString("1;").repeated(101) + ']',
                                "eye(100)^1000000",
                                QString(limits::textBytes + 1, ' ')};
        for (const QString& text : texts)
            QVERIFY2(test::refusalOf([&] { readMatrix(text); }).contains("limit"), qPrintable(text.left(30)));
    }

    void refusesDeepNesting() {
        for (const char* opening :
             {"[", "(", "{", "sqrt(", "2**", "√", "\\frac", "\\begin{matrix}", "\\sqrt{"}) {
            const QString text = QString(opening).repeated(50'000) + '1';
            QVERIFY2(!test::refusalOf([&] { readMatrix(text); }).isEmpty(), opening);
        }
    }

    void readsAMatrixAmongLongComments() {
        const QString comments = QString("% padding\n").repeated(800'000);
        QCOMPARE(readMatrix(comments + "eye(100)").value.trace(), 100.0);
    }

    void answersLongTextsQuickly_data() {
        QTest::addColumn<QString>("unit");
        for (const char* unit :
             {"1", "1,", "1 ", "1\n", "\t", "a", "a=1;", "1+", "[1]", "\"", "a b ", "1.", "²", "-"})
            QTest::newRow(unit) << QString(unit);
    }

    void answersLongTextsQuickly() {
        QFETCH(const QString, unit);
        for (const qsizetype length : {qsizetype{300'000}, qsizetype{limits::textBytes}}) {
            const QString text = unit.repeated(length / unit.size());
            QElapsedTimer timer;
            timer.start();
            test::refusalOf([&] { readMatrices(text); });
            // Wide enough for sanitizers on a busy machine; quadratic work would take far longer.
            QVERIFY(timer.elapsed() < 30'000);
        }
    }
};

HALFSPACE_TEST(MatrixLimitsTest)
#include "matrix_limits_test.moc"
