#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "tests/support/test_registry.h"

#include <QScopeGuard>
#include <QTest>

#include <bit>
#include <cstring>
#include <random>

using namespace halfspace;

class MatrixWriterTest : public QObject {
    Q_OBJECT

    static double randomEntry(std::mt19937_64& random, int kind) {
        using Limits = std::numeric_limits<double>;
        const std::array edges{0.0,  -0.0, Limits::max(), Limits::min(), -Limits::denorm_min(),
                               1e22, 1e23, 1500.0};
        if (kind == 0)
            return static_cast<double>(random() % 3);
        if (kind == 1)
            return (static_cast<double>(random() % 20'000) - 10'000) / 1000;
        const auto anyBits = std::bit_cast<double>(random());
        return kind == 2 && std::isfinite(anyBits) ? anyBits : edges[random() % edges.size()];
    }

    static void checkRoundTrip(const Matrix& matrix) {
        for (const auto syntax :
             {MatrixSyntax::Matlab, MatrixSyntax::NumPy, MatrixSyntax::Latex, MatrixSyntax::Cells}) {
            const QString text = writeMatrix(matrix, syntax);
            const Matrix read = readMatrix(text).value;
            QVERIFY2(read.rows() == matrix.rows() && read.cols() == matrix.cols() &&
                         std::memcmp(read.data(), matrix.data(), sizeof(double) * matrix.size()) == 0,
                     qPrintable(text));
        }
    }

private slots:
    void writesEachSyntax() {
        const Matrix matrix{{0, 1.5}, {-2, 1e-7}};
        QCOMPARE(writeMatrix(matrix, MatrixSyntax::Matlab), "[0 1.5; -2 1e-7]");
        QCOMPARE(writeMatrix(matrix, MatrixSyntax::NumPy), "np.array([[0.0, 1.5],\n          [-2.0, 1e-7]])");
        QCOMPARE(writeMatrix(matrix, MatrixSyntax::Latex),
                 "\\begin{bmatrix}\n  0 & 1.5 \\\\\n  -2 & 1 \\times 10^{-7}\n\\end{bmatrix}");
        QCOMPARE(writeMatrix(matrix, MatrixSyntax::Cells), "0\t1.5\n-2\t1e-7");
    }

    void writesShortNumbers() {
        QCOMPARE(exactNumber(0.1), "0.1");
        QCOMPARE(exactNumber(0.1 + 0.2), "0.30000000000000004");
        QCOMPARE(exactNumber(1000), "1000");
        QCOMPARE(exactNumber(1234567), "1234567");
        QCOMPARE(exactNumber(-1e21), "-1e21");
    }

    void roundTripsBitForBit() {
        std::mt19937_64 random(1);
        for (int trial = 0; trial < 402; ++trial) {
            const auto size = [&] { return trial >= 400 ? 100 : static_cast<Index>(1 + random() % 5); };
            const Index rows = size();
            Matrix matrix(rows, size());
            for (double& entry : matrix.reshaped())
                entry = randomEntry(random, (trial + 1) % 4);
            checkRoundTrip(matrix);
            QVERIFY(readNumber(exactNumber(matrix(0))) == matrix(0));
        }
    }

    void ignoresTheLocale() {
        const auto restore = qScopeGuard([before = QLocale()] { QLocale::setDefault(before); });
        QLocale::setDefault(QLocale(QLocale::German));
        QCOMPARE(exactNumber(1234.5), "1234.5");
        QCOMPARE(readNumber("1.500"), 1.5);
        checkRoundTrip(Matrix{{1234.5, 1.234}});
    }
};

HALFSPACE_TEST(MatrixWriterTest)
#include "matrix_writer_test.moc"
