#include "core/model/stable_delays.h"
#include "core/sim/growth.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

class StableDelaysTest : public QObject {
    Q_OBJECT

    static Loop firstOrder(double a, double k) {
        return makeLoop({matrixOf({{a}}), matrixOf({{1}})}, matrixOf({{k}}), matrixOf({{1}}));
    }

private slots:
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
            const Rule clock{.kind = "periodic", .values = {{"period", period}}};
            for (const double share : {0.97, 1.03}) {
                scenario.run.network.delay = share * stableDelays(loop, period).largest().value_or(0);
                QCOMPARE(simulateGrowth(loop, clock, scenario.run).growthRate > 0, share > 1);
            }
        }
    }
};

HALFSPACE_TEST(StableDelaysTest)

#include "stable_delays_test.moc"
