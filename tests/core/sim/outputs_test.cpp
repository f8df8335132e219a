#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class OutputsTest : public QObject {
    Q_OBJECT

    /// Selivanov and Fridman's example.
    static Scenario outputFeedback(double sigma) {
        Scenario scenario = makeScenario(
            {matrixOf({{0, 1}, {0, -3}}), matrixOf({{0}, {1}}), matrixOf({{1, 0}})}, matrixOf({{3, 0}}));
        scenario.rules = {ruleOf("isotropic", sigma)};
        scenario.rules[0].on = Watched::Output;
        scenario.run.horizon = 20;
        return scenario;
    }

    static double meanSends(Scenario scenario) {
        double sends = 0;
        for (int start = 1; start <= 30; ++start) {
            const double angle = 2 * std::numbers::pi * start / 30;
            scenario.run.x0 = 10 * vectorOf({std::cos(angle), std::sin(angle)});
            sends += 1 + simulate(makeLoop(scenario), scenario.rules[0], scenario.run).events;
        }
        return sends / 30;
    }

    static std::vector<double> lastIntervals(const Scenario& scenario, size_t count) {
        const std::vector<double> times =
            simulate(makeLoop(scenario), scenario.rules[0], scenario.run).eventTimes;
        std::vector<double> intervals;
        for (size_t i = times.size() - count; i < times.size(); ++i)
            intervals.push_back(times[i] - times[i - 1]);
        return intervals;
    }

private slots:
    void publishedCountsOfSends() {
        Scenario waiting = outputFeedback(std::sqrt(0.554));
        waiting.rules[0].minInterval = 0.899;
        CHECK_NEAR(meanSends(waiting), 11.133, 5e-4);
        Scenario sampled = outputFeedback(std::sqrt(0.0046));
        sampled.run.timing = Timing::Sampled;
        sampled.run.step = 1.115;
        CHECK_NEAR(meanSends(sampled), 17.467, 5e-4);
    }

    void eventsAreZenoWhereTheOutputCrossesZero() {
        Scenario scenario = outputFeedback(0.5);
        scenario.run.x0 = vectorOf({1, 0});
        const Run run = simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
        QCOMPARE(run.status, Status::Zeno);
        CHECK_NEAR(run.eventTimes.front(), 0.613802, 1e-6);
        CHECK_NEAR(run.endTime, 2.107, 1e-3);
        QVERIFY(!certify(makeLoop(scenario), scenario.rules[0]).certified);
    }

    void intervalsSettleOrCycle() {
        Scenario scenario = planarScenario();
        scenario.K = matrixOf({{0, 6}});
        scenario.run.horizon = 400;
        scenario.rules = {ruleOf("custom", 0.32)};
        scenario.rules[0].when = "norm(e) >= sigma*norm(x)";
        CHECK_NEAR(lastIntervals(scenario, 1)[0], 0.390341, 1e-6);
        scenario.rules[0].values["sigma"] = 0.5;
        const std::vector<double> cycle = lastIntervals(scenario, 5);
        CHECK_NEAR(cycle[4], cycle[0], 1e-6);
        QVERIFY(std::abs(cycle[2] - cycle[0]) > 1e-3 && std::abs(cycle[1] - cycle[0]) > 1e-3);
    }

    /// On a perfect link the estimate's error follows A − LC, whatever is sent. Here that is [−7 1; −10 0],
    /// with the poles −2 and −5, and the error starts at x₀ − C⁺Cx₀ = (0, 3).
    void theEstimateConvergesAsDesigned() {
        Scenario scenario = makeScenario(
            {matrixOf({{0, 1}, {0, 0}}), matrixOf({{0}, {1}}), matrixOf({{1, 0}})}, matrixOf({{1, 2}}));
        scenario.plant.inputLimit = vectorOf({2});
        scenario.run.x0 = vectorOf({4, 3});
        scenario.run.horizon = 3;
        scenario.run.observer.L = matrixOf({{7}, {10}});
        const Loop loop = makeLoop(scenario);
        const Rule rule = ruleOf("isotropic", 0.2);
        const Run run = simulate(loop, rule, scenario.run, Detail::Replay);
        Replay replay(loop, makeTrigger(loop, rule), scenario.run, run);
        for (const double t : {0.0, 0.3, 1.0, 2.9}) {
            const LoopState& state = replay.at(t);
            const Vector error = std::exp(-2 * t) * vectorOf({1, 5}) - std::exp(-5 * t) * vectorOf({1, 2});
            CHECK_NEAR(relativeError(state.unscaled(state.x - state.sensed), error), 0, 1e-10);
        }
    }

    /// C has full rank, so the observer starts at x₀ and stays on x: the run is that of state feedback.
    void theUnitOfAnOutputDoesNotMoveTheObserversStart() {
        Scenario scenario = planarScenario();
        scenario.run.horizon = 10;
        const Run direct = simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
        for (const double unit : {1.0, 1e-8}) {
            scenario.plant.C = matrixOf({{1, 0}, {0, unit}});
            scenario.run.observer.L = matrixOf({{5, 1 / unit}, {-2, 8 / unit}});
            const Run observed = simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
            QCOMPARE(observed.events, direct.events);
            CHECK_NEAR(observed.eventTimes.back(), direct.eventTimes.back(), 1e-8);
        }
    }
};

HALFSPACE_TEST(OutputsTest)
#include "outputs_test.moc"
