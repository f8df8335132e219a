#include "core/base/input_error.h"
#include "core/model/observer_design.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <cmath>

using namespace halfspace;
using namespace halfspace::test;

class ObserverDesignTest : public QObject {
    Q_OBJECT

    const Plant planar_{matrixOf({{0, 1}, {-2, 3}}), matrixOf({{0}, {1}}), matrixOf({{1, 0}})};

    static bool mentions(const std::optional<std::string>& text, const char* words) {
        return text && text->find(words) != std::string::npos;
    }

private slots:
    void kalmanGainsMatchTheirClosedForms() {
        const Plant scalar{matrixOf({{3}}), matrixOf({{1}})}; // a + √(a² + w/v)
        CHECK_NEAR(kalmanGain(scalar, matrixOf({{8}}), matrixOf({{0.5}}))(0, 0), 8, 1e-12);
        const Plant mass{matrixOf({{0, 1}, {0, 0}}), matrixOf({{0}, {1}}), matrixOf({{1, 0}})};
        CHECK_NEAR(relativeError(kalmanGain(mass, matrixOf({{0, 0}, {0, 16}}), matrixOf({{1}})),
                                 matrixOf({{2 * std::sqrt(2.0)}, {4}})),
                   0, 1e-12); // (√2ω, ω²) for ω⁴ = w/v
    }

    void polesArePlaced() { // s² + (l₁ − 3)s + l₂ − 3l₁ + 2 = (s + 3)(s + 4)
        const Matrix l = placeObserverPoles(planar_, Poles(vectorOf({-3, -4})));
        CHECK_NEAR(relativeError(l, matrixOf({{10}, {40}})), 0, 1e-12);
        QVERIFY(!diagnoseObserver(planar_, l));
        QVERIFY_THROWS_EXCEPTION(InputError, placeObserverPoles(planar_, Poles(vectorOf({-3}))));
    }

    void anUndetectableModeIsNamed() {
        Plant blind = planar_;
        blind.C = matrixOf({{2, -1}}); // (1, 2) is the eigenvector of the pole at 2
        QVERIFY(mentions(whyUndetectable(blind), "mode at 2,"));
        QVERIFY(mentions(diagnoseObserver(blind, matrixOf({{10}, {40}})), "not detectable"));
        QVERIFY_THROWS_EXCEPTION(InputError, kalmanGain(blind, Matrix::Identity(2, 2), matrixOf({{1}})));
        QVERIFY(!whyUndetectable({matrixOf({{-1, 0}, {0, 2}}), planar_.B, matrixOf({{0, 1}})}));
    }

    void anUnstableObserverIsDiagnosed() {
        QVERIFY(mentions(diagnoseObserver(planar_, matrixOf({{0}, {0}})), "poles at 2, 1"));
        QVERIFY(mentions(diagnoseObserver(planar_, matrixOf({{-10}, {-40}})), "flip the sign"));
    }
};

HALFSPACE_TEST(ObserverDesignTest)
#include "observer_design_test.moc"
