#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lyapunov.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class LyapunovTest : public QObject {
    Q_OBJECT

private slots:
    void solvesThePlanarLoop() {
        const Matrix p = solveLyapunov(matrixOf({{0, 1}, {-1, -1}}), Matrix::Identity(2, 2));
        CHECK_NEAR(relativeError(p, matrixOf({{1.5, 0.5}, {0.5, 1}})), 0, 1e-15);
    }

    void solvesAJordanBlock() {
        const Matrix p = solveLyapunov(matrixOf({{-1, 1}, {0, -1}}), Matrix::Identity(2, 2));
        CHECK_NEAR(relativeError(p, matrixOf({{0.5, 0.25}, {0.25, 0.75}})), 0, 1e-15);
    }

    void keepsEveryEntryOfAStiffLoop() {
        const Vector poles = vectorOf({-1e-3, -60, -1e6});
        const Matrix q = matrixOf({{2, 1, 1}, {1, 2, 1}, {1, 1, 2}});
        const Matrix p = solveLyapunov(poles.asDiagonal(), q);
        for (Index i = 0; i < 3; ++i) {
            for (Index j = 0; j < 3; ++j)
                CHECK_RELATIVE(p(i, j), -q(i, j) / (poles[i] + poles[j]), 1e-14);
        }
    }

    void followsAChangeOfUnits() {
        const Matrix units = vectorOf({1e-8, 1e8}).asDiagonal();
        const Matrix inverse = vectorOf({1e8, 1e-8}).asDiagonal();
        for (const double rate : {1e-100, 1.0, 1e100}) {
            const Matrix p =
                solveLyapunov(rate * inverse * matrixOf({{0, 1}, {-1, -1}}) * units, units * units);
            CHECK_NEAR(relativeError(rate * inverse * p * inverse, matrixOf({{1.5, 0.5}, {0.5, 1}})), 0,
                       1e-14);
        }
    }

    void leavesNoResidualUpToTheLargestSize() {
        Random random(1);
        for (const Index n : {1, 2, 3, 7, 20, 100}) {
            Matrix a = random.normal(n, n);
            a.diagonal().array() -= eigenvalues(a)[0].real() + 0.1;
            const Matrix q = randomWeight(random, n);
            const Matrix p = solveLyapunov(a, q);
            const Matrix flow = p * a;
            CHECK_NEAR(Matrix(flow + flow.transpose() + q).norm() / (a.norm() * p.norm()), 0, 1e-15);
            QVERIFY(identical(p, p.transpose()));
            QVERIFY(choleskyFactor(p).has_value());
        }
    }

    void propagatesARotation() {
        const double t = 10;
        const double c = std::cos(t);
        const double s = std::sin(t);
        const Propagator exact(matrixOf({{0, 1}, {-1, 0}}), t);
        CHECK_NEAR(relativeError(exact.change, matrixOf({{c - 1, s}, {-s, c - 1}})), 0, 1e-14);
        CHECK_NEAR(relativeError(exact.integral, matrixOf({{s, 1 - c}, {c - 1, s}})), 0, 1e-14);
    }

    void integratesADiscountedForm() {
        // ∫₀² e^(−3(2 − τ))·5e^(−2τ) dτ
        CHECK_RELATIVE(integratedForm(matrixOf({{-1}}), matrixOf({{5}}), 3, 2)(0, 0),
                       5 * (std::exp(-4) - std::exp(-6)), 1e-13);
    }
};

HALFSPACE_TEST(LyapunovTest)
#include "lyapunov_test.moc"
