#include "core/base/random.h"
#include "core/model/sampling_period.h"
#include "core/model/stable_delays.h"
#include "core/sim/growth.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <algorithm>
#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

class StableDelaysTest : public QObject {
    Q_OBJECT

    static Loop firstOrder(double a, double k) {
        return makeLoop({matrixOf({{a}}), matrixOf({{1}})}, matrixOf({{k}}), matrixOf({{1}}));
    }

    /// A mass with a lightly damped mode that the input also drives.
    static Loop ringingLoop(double frequency, double damping, double coupling) {
        return makeLoop(
            {matrixOf({{0, 1, 0, 0}, {0, -0.1, 0, 0}, {0, 0, 0, frequency}, {0, 0, -frequency, -damping}}),
             matrixOf({{0}, {1}, {0}, {coupling}})},
            matrixOf({{0.7196, 1.3026, 0.0135, 0.7549}}), Matrix::Identity(4, 4));
    }

private slots:
    /// Between the ends that are found, a far finer grid must agree with the bands.
    void noBandOfARingingPlantIsSkipped() {
        const Loop loop = ringingLoop(78.2387, 0.0891, 0.2887);
        const StableDelays found = stableDelays(loop, 0.03);
        QVERIFY(found.bands.size() > 5);
        for (int i = 0; i < 300; ++i) {
            const double delay = (i + 0.5) / 300;
            const bool isInBand = std::ranges::any_of(
                found.bands, [&](const DelayBand& band) { return band.from <= delay && delay <= band.to; });
            QCOMPARE(isStableDelay(loop, 0.03, delay).value_or(!isInBand), isInBand);
        }
    }

    /// Near h = kπ/ω the two roots of a ringing mode meet on the real axis, and one may leave the circle.
    void noNarrowWindowOfPeriodsIsSkipped() {
        const Loop resonant = ringingLoop(78.2387, 0.0891, 0.2887);
        QVERIFY(!isStablePeriod(resonant, 0.040097));
        QVERIFY(largestStablePeriod(resonant) < 0.040097);
        Random random(1);
        for (int trial = 0; trial < 8; ++trial) {
            const double frequency = random.uniform(10, 200);
            const Loop loop = ringingLoop(frequency, random.uniform(0.01, 0.2), random.uniform(0.02, 0.5));
            const double largest = largestStablePeriod(loop);
            QVERIFY(!isStablePeriod(loop, largest * (1 + 1e-9)));
            for (int k = 1; k <= 4; ++k) {
                for (int i = -100; i <= 100; ++i) {
                    const double period = (k * std::numbers::pi + 2e-4 * i) / frequency;
                    QVERIFY(period > largest || isStablePeriod(loop, period));
                }
            }
        }
    }

    /// For ẋ = u and τ < h, the loop is stable if and only if ½ − 1/(kh) < τ/h < 1/(kh).
    void anIntegratorHasTheKnownBand() {
        for (const double h : {1e-6, 1.0, 3e4}) {
            for (const double kh : {1.2, 1.9, 3.0, 3.8}) {
                const StableDelays delays = stableDelays(firstOrder(0, kh / h), h);
                QCOMPARE(delays.bands.size(), 1U);
                CHECK_NEAR(delays.bands[0].from / h, std::max(0.0, 0.5 - 1 / kh), 1e-8);
                CHECK_NEAR(delays.largest().value_or(0) / h, 1 / kh, 1e-8);
            }
            QVERIFY(stableDelays(firstOrder(0, 4.1 / h), h).bands.empty());
        }
    }

    /// x⁺ = x − kh·x(k − d) is stable if and only if kh < 2cos(dπ/(2d + 1)).
    void aDelayMayLastManyPeriods() {
        for (const double d : {2.0, 7.0, 40.0, 5000.0, 1e6}) {
            const double k = 2 * std::cos(d * std::numbers::pi / (2 * d + 1));
            CHECK_NEAR(stableDelays(firstOrder(0, k), 1).largest().value_or(0) / d, 1, 1e-7);
        }
    }

    void aWeakGainOnAStablePlantBearsAnyDelay() {
        const StableDelays delays = stableDelays(firstOrder(-1, 0.5), 0.3);
        QVERIFY(delays.isOpen && !delays.largest());
        QVERIFY(delays.bands.size() == 1 && delays.bands[0].from == 0 && delays.bands[0].to > 50);
    }

    void runsDecayInsideTheBandAndGrowOutside() {
        Scenario scenario = planarScenario();
        scenario.run.horizon = 400;
        const Loop loop = makeLoop(scenario);
        for (const double period : {0.45, 0.1, 0.004}) {
            const Rule periodic{.kind = "periodic", .values = {{"period", period}}};
            for (const double share : {0.97, 1.03}) {
                scenario.run.network.delay = share * stableDelays(loop, period).largest().value_or(0);
                QCOMPARE(simulateGrowth(loop, periodic, scenario.run).growthRate > 0, share > 1);
            }
        }
    }
};

HALFSPACE_TEST(StableDelaysTest)

#include "stable_delays_test.moc"
