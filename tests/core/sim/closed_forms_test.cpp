#include "core/base/limits.h"
#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <numbers>

using namespace halfspace;
using namespace halfspace::test;

class ClosedFormsTest : public QObject {
    Q_OBJECT

    const Loop scalar_ = makeLoop(scalarScenario());

    /// ∫₀ᵗ (2 − e^τ)² dτ.
    static double scalarCost(double t) { return 4 * t - 4 * std::expm1(t) + std::expm1(2 * t) / 2; }

    /// Events come every `interval` seconds, and each multiplies x by 2 − e^interval.
    void checkEvenEvents(const Rule& rule, double interval) const {
        const Run run = simulate(scalar_, rule, {vectorOf({1}), 20.5 * interval});
        QCOMPARE(run.events, 20);
        for (int k = 1; k <= 20; ++k)
            CHECK_RELATIVE(run.eventTimes[k - 1], k * interval, 1e-13);
        const double ratio = std::pow(2 - std::exp(interval), 2);
        const double left = std::pow(ratio, 20);
        CHECK_RELATIVE(run.cost,
                       scalarCost(interval) * (1 - left) / (1 - ratio) + left * scalarCost(interval / 2),
                       1e-12);
    }

private slots:
    void firesEvenlyOnAScalarPlant() {
        checkEvenEvents(ruleOf("isotropic", 0.25), std::log(1.2));               // 2 − eᵗ = 1/(1 + σ)
        checkEvenEvents(ruleOf("envelope", 1), 2 * std::log(std::numbers::phi)); // eᵗ − 2 = e^(−t/2)
        checkEvenEvents(ruleOf("periodic", 0.9), 0.9);
    }

    void landsOnZeroAndRests() {
        const Run run = simulate(scalar_, ruleOf("directional", 0.4), {vectorOf({1})});
        QCOMPARE(run.status, Status::Ok);
        QCOMPARE(run.events, 1);
        CHECK_RELATIVE(run.eventTimes[0], std::numbers::ln2, 1e-14);
        CHECK_RELATIVE(run.cost, scalarCost(std::numbers::ln2), 1e-13);
    }

    void goesOnFarBelowTheSmallestDouble() {
        const Rule rule = ruleOf("isotropic", 0.25);
        const RunSettings settings{vectorOf({1e-200}), 10'000.5 * std::log(1.2)};
        const Run run = simulate(scalar_, rule, settings, Detail::Replay);
        QCOMPARE(run.events, 10'000);
        CHECK_RELATIVE(run.eventTimes.back(), 10'000 * std::log(1.2), 1e-12);
        Replay replay(scalar_, makeTrigger(scalar_, rule), settings, run);
        const LoopState& last = replay.at(run.eventTimes.back());
        CHECK_RELATIVE(last.log10OfQuadratic(last.x.squaredNorm()), -400 + 20'000 * std::log10(0.8), 1e-12);
    }

    void scalesTheCostWithTheSquareOfTheState() {
        for (const double size : {1e-150, 1e150})
            CHECK_RELATIVE(simulate(scalar_, {}, {vectorOf({size})}).cost,
                           size * size * scalarCost(std::numbers::ln2), 1e-13);
    }

    void followsAChangeOfTimeScale() {
        const Scenario planar = planarScenario();
        for (const double rate : {1e-60, 1e-4, 1e6, 1e60}) {
            const Loop loop = makeLoop({rate * planar.plant.A, rate * planar.plant.B}, planar.K, planar.Q);
            const Run run = simulate(loop, ruleOf("directional", 0.1 * rate), {planar.run.x0, 50 / rate});
            QCOMPARE(run.events, 82); // these three are from tests/data/reference/planar.json
            CHECK_RELATIVE(run.eventTimes[0] * rate, 0.373576947840982, 1e-12);
            CHECK_RELATIVE(run.cost * rate, 27.813730290351693, 1e-11);
        }
    }

    void followsTheModesOfAStiffPlant() {
        // Each state moves alone, from x(t_k) toward or away from the level c that the held input sets.
        const Vector modes = vectorOf({1, -1e6});
        const Loop loop =
            makeLoop({modes.asDiagonal(), vectorOf({1, 1e6})}, matrixOf({{3, 0.2}}), Matrix::Identity(2, 2));
        const Run run = simulate(loop, ruleOf("isotropic", 0.2), {vectorOf({1, 1}), 8});
        QCOMPARE(run.status, Status::Ok);
        QVERIFY(run.events > 20);
        Vector held = vectorOf({1, 1});
        double start = 0;
        double cost = 0;
        for (size_t k = 0; k <= run.eventTimes.size(); ++k) {
            const double length = (k < run.eventTimes.size() ? run.eventTimes[k] : 8) - start;
            const Vector c = (loop.BK * held).cwiseQuotient(modes);
            const Vector d = held - c;
            const auto at = [&](double t) -> Vector {
                return c.array() + d.array() * (modes.array() * t).exp();
            };
            const auto errorRatio = [&](double t) { return (at(t) - held).norm() / at(t).norm(); };
            for (int i = 1; i < 200; ++i)
                QVERIFY(errorRatio(length * std::pow(0.9, i)) < 0.2);
            if (k < run.eventTimes.size())
                CHECK_NEAR(errorRatio(length), 0.2, 1e-8);
            for (Index i = 0; i < 2; ++i)
                cost += c[i] * c[i] * length + d[i] *
                                                   (2 * c[i] * std::expm1(modes[i] * length) +
                                                    d[i] / 2 * std::expm1(2 * modes[i] * length)) /
                                                   modes[i];
            held = at(length);
            start += length;
        }
        CHECK_RELATIVE(run.cost, cost, 1e-9);
    }

    void crossesALongQuietStretchOfAStiffPlant() {
        // Steps as short as the fast mode would pass the limit of 10⁸ a hundred times over.
        const Loop loop = makeLoop({matrixOf({{-1e-3, 0}, {0, -1e6}}), vectorOf({1, 1})}, Matrix::Zero(1, 2),
                                   Matrix::Identity(2, 2));
        const Run run = simulate(loop, {}, {vectorOf({1, 1}), 1e4});
        QCOMPARE(run.status, Status::Ok);
        QCOMPARE(run.events, 0);
        CHECK_RELATIVE(run.cost, -500 * std::expm1(-20) + 5e-7, 1e-11);
    }

    void reportsDivergenceWhenItHappens() {
        // Each period multiplies x by 2 − e².
        const Run slow = simulate(scalar_, ruleOf("periodic", 2), {vectorOf({1}), 1000});
        QCOMPARE(slow.status, Status::Diverged);
        CHECK_NEAR(slow.endTime, 2 * std::ceil(15 / std::log10(std::exp(2) - 2)), 1e-12);

        // From (4, 3) the held input is −8, and x = (−4, 0) + 13eᵗ(1, 1) − 5e²ᵗ(1, 2).
        const Run run = simulate(makeLoop(planarScenario()), ruleOf("directional", 1e6), {vectorOf({4, 3})});
        QCOMPARE(run.status, Status::Diverged);
        QCOMPARE(run.events, 0);
        const double grown = std::exp(run.endTime);
        CHECK_RELATIVE(std::hypot(-4 + 13 * grown - 5 * grown * grown, 13 * grown - 10 * grown * grown), 5e15,
                       1e-10);
    }

    void reportsZenoBehaviour() {
        const Loop loop = makeLoop(planarScenario());
        for (const Rule& rule : {ruleOf("isotropic", 0), ruleOf("directional", 0), ruleOf("envelope", 0.6)}) {
            const Run run = simulate(loop, rule, {vectorOf({4, 3})});
            QCOMPARE(run.status, Status::Zeno);
            QVERIFY(run.endTime < 1);
        }
        // Here the intervals shrink toward a later instant.
        const Run late = simulate(loop, ruleOf("envelope", 1.2), {vectorOf({1, -1.6})});
        QCOMPARE(late.status, Status::Zeno);
        QVERIFY(late.endTime > 0 && late.events > 0);
    }

    void stopsAtTheLimitOfEvents() {
        const Run run = simulate(scalar_, ruleOf("isotropic", 0.25), {vectorOf({1}), 1e9}, Detail::Totals);
        QCOMPARE(run.status, Status::Limit);
        QCOMPARE(run.events, limits::events);
        CHECK_RELATIVE(run.endTime, (1e6 + 1) * std::log(1.2), 1e-10);
    }
};

HALFSPACE_TEST(ClosedFormsTest)
#include "closed_forms_test.moc"
