#include "core/model/sampling_period.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

class CertificatesTest : public QObject {
    Q_OBJECT

    const Loop planar_ = makeLoop(planarScenario());
    const double largestP_ = (5 + std::sqrt(5)) / 4; // P = [1.5 0.5; 0.5 1]
    const double normPBK_ = std::sqrt(1.25 * 17);    // PBK = [0.5; 1]·[−1 4]

private slots:
    void boundsThePlanarLoop() {
        CHECK_RELATIVE(planar_.bounds.sigmaMax, 1 / largestP_, 1e-14);
        CHECK_RELATIVE(planar_.bounds.sigmaMaxTight, 1 / largestP_, 1e-14);
        CHECK_RELATIVE(planar_.bounds.sigmaMaxGate, 0.5 / largestP_, 1e-14);
        CHECK_RELATIVE(planar_.bounds.sigmaMaxIsotropic, 0.5 / normPBK_, 1e-14);
        QCOMPARE(certify(planar_, ruleOf("directional", 0.1)).reason, "σ = 0.1 < 0.5528 (81.9 % margin)");
    }

    void tightensTheBoundByThePencil() {
        // P = diag(50, 0.25), so the pencil's eigenvalues are twice the rates.
        const Loop loop = makeLoop({matrixOf({{-1, 0}, {0, -2}}), matrixOf({{1}, {0}})}, Matrix::Zero(1, 2),
                                   matrixOf({{100, 0}, {0, 1}}));
        CHECK_RELATIVE(loop.bounds.sigmaMax, 0.02, 1e-14);
        CHECK_RELATIVE(loop.bounds.sigmaMaxTight, 2, 1e-14);
        QVERIFY(std::isinf(loop.bounds.sigmaMaxIsotropic));
        QVERIFY(std::isinf(largestStablePeriod(loop)));
    }

    void boundsTheIntervalByTheAppendixIntegral() {
        const double gamma = 0.1 * (2.5 - largestP_) / (2 * normPBK_);
        const int slices = 10'000;
        double integral = 0;
        for (int i = 0; i < slices; ++i) {
            const double xi = gamma * (i + 0.5) / slices;
            integral += gamma / slices / ((1 + xi) * (std::numbers::phi + std::sqrt(17) * xi));
        }
        CHECK_RELATIVE(certify(planar_, ruleOf("directional", 0.1)).minInterval.value_or(0), integral, 1e-10);
        CHECK_NEAR(integral, 0.004571, 5e-7);
    }

    void boundsTheIntervalWhereTheNormsAreEqual() {
        const Loop loop = makeLoop({matrixOf({{0}}), matrixOf({{1}})}, matrixOf({{2}}), matrixOf({{1}}));
        CHECK_RELATIVE(loop.timeToErrorRatio(3), 0.375, 1e-15); // ∫₀³ dξ/(2(1 + ξ)²)
    }

    void endsEachCertificateAtItsBound() {
        const std::vector<std::pair<Rule, double>> bounds{
            {{"directional"}, 1 / largestP_}, {{"directional", {}, Weight::Q}, 1},
            {{"dynamic"}, 1 / largestP_},     {{"envelope"}, 1 / largestP_},
            {{"isotropic"}, 0.5 / normPBK_},  {{"periodic"}, 0.594895}};
        for (auto [rule, bound] : bounds) {
            QVERIFY(certify(planar_, rule).certified); // the default
            double& value = rule.values[kindOf(rule).mainParameter().key];
            value = bound * (1 - 1e-5);
            QVERIFY(certify(planar_, rule).certified);
            value = bound * (1 + 1e-5);
            QVERIFY(!certify(planar_, rule).certified && !certify(planar_, rule).decayRate);
        }
    }

    void certifiesNothingAtZero() {
        for (const char* kind : {"directional", "isotropic", "dynamic", "envelope"})
            QVERIFY2(!certify(planar_, ruleOf(kind, 0)).certified, kind);
    }

    void givesDecayRates() {
        const auto rateOf = [&](const Rule& rule) { return certify(planar_, rule).decayRate.value_or(0); };
        CHECK_RELATIVE(rateOf(ruleOf("directional", 0.1)), 1 / largestP_ - 0.1, 1e-14);
        CHECK_RELATIVE(rateOf({"directional", {{"sigma", 0.25}}, Weight::Q}), 0.75 / largestP_, 1e-14);
        CHECK_RELATIVE(rateOf(ruleOf("isotropic", 0.05)), (1 - 0.1 * normPBK_) / largestP_, 1e-14);
        QCOMPARE(rateOf(ruleOf("envelope", 0.5)), 0.5);
        QCOMPARE(rateOf({"dynamic", {{"sigma", 0.1}, {"decay", 0.2}}}), 0.2);
    }

    void findsTheLargestStablePeriod() {
        const Loop scalar = makeLoop(scalarScenario());
        CHECK_RELATIVE(largestStablePeriod(scalar), std::log(3), 1e-12); // 2 − eʰ = −1
        CHECK_RELATIVE(samplingRadius(scalar, 0.25), 2 - std::exp(0.25), 1e-14);
    }

    void refusesWhatADoubleCannotHold() {
        Scenario scenario = planarScenario();
        scenario.Q *= 1e300;
        CHECK_SAYS(errorOf([&] { makeLoop(scenario); }), "double precision");
        scenario = planarScenario();
        scenario.plant.A *= 1e300;
        CHECK_SAYS(errorOf([&] { makeLoop(scenario); }), "double precision");
    }
};

HALFSPACE_TEST(CertificatesTest)
#include "certificates_test.moc"
