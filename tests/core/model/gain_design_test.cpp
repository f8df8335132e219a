#include "core/linalg/linear_algebra.h"
#include "core/model/diagnosis.h"
#include "core/model/lqr.h"
#include "core/model/pole_placement.h"
#include "core/model/stability.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

class GainDesignTest : public QObject {
    Q_OBJECT

    using Complex = std::complex<double>;

    static Poles polesOf(std::initializer_list<Complex> poles) {
        return Poles::Map(poles.begin(), static_cast<Index>(poles.size()));
    }

    /// How far the characteristic polynomial of M is from the one with these roots, by the power sums
    /// tr Mᵏ = Σλᵏ. Unlike eigenvalues, they are well conditioned where poles repeat.
    static double polynomialError(const Matrix& m, const Poles& roots) {
        Matrix power = Matrix::Identity(m.rows(), m.cols());
        double worst = 0;
        for (Index k = 1; k <= m.rows(); ++k) {
            power = Matrix(power * m);
            Complex sum = 0;
            for (const Complex root : roots)
                sum += std::pow(root, static_cast<int>(k));
            worst = std::max(worst, std::abs(power.trace() - sum) / std::max(1.0, power.norm()));
        }
        return m.allFinite() ? worst : 1.0;
    }

    const Plant integrator_{matrixOf({{0, 1}, {0, 0}}), matrixOf({{0}, {1}})};
    const Plant cutOff_{matrixOf({{1, 0}, {0, 2}}), matrixOf({{1}, {0}})};

private slots:
    void solvesTheScalarRiccatiEquation() {
        // 2as − b²s²/r + q = 0
        for (const double a : {-1e3, 0.0, 3.0}) {
            const LqrDesign design =
                designLqr({matrixOf({{a}}), matrixOf({{2}})}, matrixOf({{5}}), matrixOf({{4}}));
            CHECK_RELATIVE(design.S(0, 0), 5 / (std::sqrt(a * a + 5) - a), 1e-13);
            CHECK_RELATIVE(design.K(0, 0), design.S(0, 0) / 2, 1e-15);
        }
    }

    void solvesTheDoubleIntegrator() {
        const double root = std::numbers::sqrt3;
        const LqrDesign design = designLqr(integrator_, Matrix::Identity(2, 2), matrixOf({{1}}));
        CHECK_NEAR(relativeError(design.S, matrixOf({{root, 1}, {1, root}})), 0, 1e-14);
        CHECK_NEAR(relativeError(design.K, matrixOf({{1, root}})), 0, 1e-14);
    }

    void leavesNoRiccatiResidual() {
        Random random(2);
        for (const Index n : {2, 3, 5, 8, 13, 30}) {
            const Plant plant = randomPlant(random, n, 1 + n / 3);
            const Matrix q = randomWeight(random, n);
            const Matrix r = randomWeight(random, plant.inputs());
            const LqrDesign design = designLqr(plant, q, r);
            const Matrix sa = design.S * plant.A;
            const Matrix sb = design.S * plant.B;
            CHECK_NEAR(relativeError(r * design.K, sb.transpose()), 0, 1e-12);
            CHECK_NEAR(relativeError(sa + sa.transpose() + q, sb * design.K), 0, 1e-10);
            CHECK_NEAR(relativeError(makeLoop(plant, design.K, design.matchingQ).P, design.S), 0, 1e-9);
        }
    }

    void aWeightMayLeaveStatesOut() {
        // The double integrator with a cost on its position alone has K = [1 √2].
        QVERIFY(designLqr(integrator_, matrixOf({{1, 0}, {0, 0}}), matrixOf({{1}}))
                    .K.isApprox(matrixOf({{1, std::sqrt(2)}})));
        CHECK_SAYS(errorOf([&] {
                       designLqr(integrator_, matrixOf({{0, 0}, {0, 1}}), matrixOf({{1}}));
                   }),
                   "without a cost");
    }

    void refusesWhatLqrCannotDo() {
        const Matrix identity = Matrix::Identity(2, 2);
        CHECK_SAYS(errorOf([&] { designLqr(integrator_, -identity, matrixOf({{1}})); }), "state weight");
        CHECK_SAYS(errorOf([&] { designLqr(integrator_, identity, matrixOf({{0}})); }), "input weight");
        CHECK_SAYS(errorOf([&] { designLqr(cutOff_, identity, matrixOf({{1}})); }), "the mode at 2");
    }

    void placesThePapersPoles() {
        const double imaginary = std::numbers::sqrt3 / 2;
        const Matrix k = placePoles(planarScenario().plant, polesOf({{-0.5, imaginary}, {-0.5, -imaginary}}));
        CHECK_NEAR(relativeError(k, matrixOf({{-1, 4}})), 0, 1e-14);
        CHECK_NEAR(relativeError(placePoles(integrator_, polesOf({-3, -3})), matrixOf({{9, 6}})), 0, 1e-14);
    }

    void placesPolesWithSeveralInputs() {
        Random random(3);
        const std::vector<Poles> choices{polesOf({-1, -2, -3, -4, -5}), polesOf({-2, -2, -2, -2, -2}),
                                         polesOf({{-1, 2}, {-1, -2}, -3, {-1, 2}, {-1, -2}})};
        for (Index m = 1; m <= 7; ++m) {
            for (const Poles& wanted : choices) {
                const Plant plant = randomPlant(random, 5, m);
                CHECK_NEAR(polynomialError(plant.A - plant.B * placePoles(plant, wanted), wanted), 0, 1e-8);
            }
        }
    }

    void placesPolesOfDegeneratePlants() {
        const Poles pair = polesOf({{-1, 1}, {-1, -1}});
        const std::vector<Plant> plants{{Matrix::Zero(2, 2), Matrix::Identity(2, 2)},
                                        {Matrix::Identity(2, 2), Matrix::Identity(2, 2)},
                                        {integrator_.A, matrixOf({{0, 0, 0}, {1, 1, 0}})},
                                        {matrixOf({{-1, 1}, {-1, -1}}), integrator_.B}};
        for (const Plant& plant : plants) {
            for (const Poles& wanted : {pair, polesOf({-1, -1})})
                CHECK_NEAR(polynomialError(plant.A - plant.B * placePoles(plant, wanted), wanted), 0, 1e-12);
        }
    }

    void leavesFixedModesAlone() {
        const Plant plant{matrixOf({{1, 5}, {0, -2}}), matrixOf({{1}, {0}})};
        const Matrix k = placePoles(plant, polesOf({-7}));
        CHECK_NEAR(polynomialError(plant.A - plant.B * k, polesOf({-7, -2})), 0, 1e-14);
        CHECK_SAYS(errorOf([&] { placePoles(plant, polesOf({-1, -3})); }), "no gain moves −2");
        CHECK_SAYS(errorOf([&] { placePoles(integrator_, polesOf({{-1, 1}, -1})); }), "conjugate");
    }

    void recognisesTheOtherSign() {
        const Scenario planar = planarScenario();
        QVERIFY(!diagnose(planar.plant, planar.K));
        const Diagnosis found = diagnose(planar.plant, -planar.K).value_or(Diagnosis());
        QCOMPARE(found.cause, Diagnosis::Cause::OtherSign);
        QVERIFY(identical(found.remedy.value_or(Matrix()), planar.K));
    }

    void namesUnstablePolesAndOffersAGain() {
        const Plant plant = planarScenario().plant;
        const Diagnosis found = diagnose(plant, Matrix::Zero(1, 2)).value_or(Diagnosis());
        QVERIFY(found.message.find("poles at 2, 1") != std::string::npos);
        const Matrix closed = plant.A - plant.B * found.remedy.value_or(Matrix::Zero(1, 2));
        QVERIFY(closed.trace() < 0 && closed(0, 0) * closed(1, 1) > closed(0, 1) * closed(1, 0));
    }

    void namesAModeThatNoInputReaches() {
        Random random(4);
        const Matrix turn = orthogonalCompletion(random.normal(2, 2));
        const Plant hidden{turn * cutOff_.A * turn.transpose(), turn * cutOff_.B};
        for (const Plant& plant : {cutOff_, hidden}) {
            const Diagnosis found = diagnose(plant, matrixOf({{3, 0}})).value_or(Diagnosis());
            QCOMPARE(found.cause, Diagnosis::Cause::NotStabilizable);
            QVERIFY(found.message.find("mode at 2") != std::string::npos && !found.remedy);
        }
    }

    void findsFastHiddenModesOfLargePlants() {
        Random random(5);
        const std::vector<Matrix> blocks{matrixOf({{3, 0}, {0, -4}}), matrixOf({{2, 3}, {-3, 2}}),
                                         matrixOf({{3, 1}, {0, 3}}), matrixOf({{3, 0}, {0, 3}})};
        for (const Index n : {4, 8, 12, 20, 50}) {
            for (const Matrix& block : blocks) {
                Plant plant = randomPlant(random, n, 1 + n / 20);
                QCOMPARE(controllablePart(plant).plant.states(), n);
                plant.A.bottomRows(2) << Matrix::Zero(2, n - 2), block;
                plant.B.bottomRows(2).setZero();
                const Matrix turn = orthogonalCompletion(random.normal(n, n));
                for (const Plant& seen : {plant, Plant{turn * plant.A * turn.transpose(), turn * plant.B}}) {
                    const Poles fixed = controllablePart(seen).fixedModes;
                    QCOMPARE(fixed.size(), 2);
                    CHECK_NEAR(polynomialError(block, fixed), 0, 1e-6);
                }
            }
        }
    }

    void reachesTheEndOfAWeakChain() {
        Plant chain{Vector::LinSpaced(6, 1, 6).asDiagonal(), Vector::Unit(6, 5)};
        chain.A.diagonal(1).setConstant(1e-4);
        QCOMPARE(unstabilizableModes(chain).size(), 0);
    }

    void judgesStabilityAtAnyTimeScale() {
        for (const double rate : {1e-100, 1e-9, 1.0, 1e100}) {
            const Plant plant{rate * integrator_.A, rate * integrator_.B};
            QVERIFY(stabilises(plant, matrixOf({{1, 1e-6}})));
            QVERIFY(!stabilises(plant, matrixOf({{1, 0}})));
            QVERIFY(!stabilises(plant, matrixOf({{0, 1}})));
            QCOMPARE(unstabilizableModes(plant).size(), 0);
        }
    }
};

HALFSPACE_TEST(GainDesignTest)
#include "gain_design_test.moc"
