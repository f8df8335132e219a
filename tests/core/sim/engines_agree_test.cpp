#include "core/model/lqr.h"
#include "core/sim/general/general_engine.h"
#include "core/sim/growth.h"
#include "core/sim/replay.h"
#include "core/sim/signals.h"
#include "core/study/monte_carlo.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

/// The general engine shares no stepping with the two that are tuned for the ideal loop.
class EnginesAgreeTest : public QObject {
    Q_OBJECT

    static Run runGenerally(const Loop& loop, const Rule& rule, const RunSettings& settings) {
        RunRecorder run(settings.x0, Detail::EventTimes);
        GeneralEngine(describeLoop(loop, makeTrigger(loop, rule), settings)).complete({&run, 1}, nullptr);
        return run.take();
    }

    /// Some runs are chaotic, so they are compared only up to between their 12th and 13th event.
    static void compareOpening(const Scenario& scenario, const Rule& rule, double tolerance = 1e-8) {
        const Loop loop = makeLoop(scenario);
        RunSettings settings = scenario.run;
        if (const auto times = simulate(loop, rule, settings).eventTimes; times.size() > 12)
            settings.horizon = 0.3 * times[11] + 0.7 * times[12];
        const Run tuned = simulate(loop, rule, settings);
        const Run general = runGenerally(loop, rule, settings);
        QCOMPARE(general.status, tuned.status);
        QCOMPARE(general.events, tuned.events);
        for (size_t i = 0; i < tuned.eventTimes.size(); ++i)
            CHECK_RELATIVE(general.eventTimes[i], tuned.eventTimes[i], tolerance);
        if (std::isfinite(tuned.cost))
            CHECK_RELATIVE(general.cost, tuned.cost, 10 * tolerance);
        CHECK_NEAR(general.logNorm, tuned.logNorm, 1e3 * tolerance);
    }

private slots:
    void onRandomLoops_data() {
        QTest::addColumn<Timing>("timing");
        QTest::newRow("continuous") << Timing::Continuous;
        QTest::newRow("sampled") << Timing::Sampled;
        QTest::newRow("euler") << Timing::Euler;
    }

    void onRandomLoops() {
        QFETCH(Timing, timing);
        for (std::uint32_t seed = 1; seed <= 30; ++seed) {
            Scenario scenario = randomScenario(seed);
            if (scenario.plant.states() == 1) // it lands on zero, where rounding decides
                continue;
            scenario.run.timing = timing;
            scenario.run.horizon = 6;
            scenario.run.step = 0.002;
            scenario.run.kicks = {{0.0371, scenario.run.x0.reverse()}};
            for (const char* kind : {"directional", "isotropic", "envelope", "dynamic", "periodic"}) {
                compareOpening(scenario, Rule{kind});
                QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString("%1, seed %2").arg(kind).arg(seed)));
            }
        }
    }

    /// The isotropic rule is chaotic here, so a difference in any bit would show.
    void aRunIsTheSameAloneAndInAnyBatch() {
        Scenario scenario = planarScenario();
        scenario.rules = planarRules();
        scenario.rules.push_back(ruleOf("directional", 5));
        scenario.study.runs = 11;
        for (const std::vector<Kick>& kicks : {std::vector<Kick>{}, {{7, vectorOf({1, 0})}}}) {
            scenario.run.kicks = kicks;
            const Loop loop = makeLoop(scenario);
            const std::vector<RuleStudy> study = runStudy(loop, scenario);
            for (size_t rule = 0; rule < study.size(); ++rule) {
                forEachInitialState(scenario, [&](size_t run, const Vector& x0) {
                    RunSettings settings = scenario.run;
                    settings.x0 = x0;
                    const Run alone = simulate(loop, scenario.rules[rule], settings);
                    QVERIFY(alone.events == study[rule].runs[run].events &&
                            alone.cost == study[rule].runs[run].cost);
                });
            }
        }
    }

    void soIsARunOnAGridAtEverySize() {
        for (const Index states : {2, 4, 7}) {
            Random random(3);
            const Plant plant = randomPlant(random, states, 2);
            Scenario scenario = makeScenario(
                plant, designLqr(plant, Matrix::Identity(states, states), Matrix::Identity(2, 2)).K);
            scenario.run.timing = Timing::Sampled;
            scenario.run.step = 0.01;
            scenario.run.horizon = 3;
            scenario.study.runs = 9;
            const Loop loop = makeLoop(scenario);
            const RuleStudy study = runStudy(loop, scenario).front();
            forEachInitialState(scenario, [&](size_t run, const Vector& x0) {
                RunSettings settings = scenario.run;
                settings.x0 = x0;
                QVERIFY(simulate(loop, scenario.rules[0], settings).cost == study.runs[run].cost);
            });
        }
    }

    /// Under a periodic rule of period h, ẋ = −k·x(t_k) shrinks by 1 − kh in each period.
    void theGrowthRateComesFromOneRun() {
        Scenario scenario = makeScenario({matrixOf({{0}}), matrixOf({{1}})}, matrixOf({{2}}));
        scenario.run.horizon = 4;
        CHECK_NEAR(simulateGrowth(makeLoop(scenario), ruleOf("periodic", 0.1), scenario.run).growthRate,
                   std::log(0.8) / 0.1, 1e-12);
        scenario = planarScenario();
        scenario.run.kicks = {{25, vectorOf({1, 0})}};
        for (const double delay : {0.0, 0.005}) {
            scenario.run.network.delay = delay;
            for (const Rule& rule : planarRules()) {
                const GrowingRun run = simulateGrowth(makeLoop(scenario), rule, scenario.run);
                CHECK_NEAR(run.growthRate, growthRate(makeLoop(scenario), rule, scenario.run, run), 1e-9);
            }
        }
    }

    void onAStiffPlantAndAtExtremeSizes() {
        Scenario stiff =
            makeScenario({matrixOf({{0, 1, 0}, {0, -1, 50}, {0, -1e4, -1e6}}), matrixOf({{0}, {0}, {1e6}})},
                         matrixOf({{0.5, 0.1, 0}}));
        compareOpening(stiff, ruleOf("isotropic", 0.9), 1e-7);
        for (const double size : {1e-200, 1e200}) {
            Scenario scenario = planarScenario();
            scenario.run.x0 *= size;
            for (const Rule& rule : planarRules())
                compareOpening(scenario, rule);
        }
    }

    /// Delay keeps the loop homogeneous, and its intervals settle into a cycle. They must go on alike after
    /// the state has fallen below the smallest double.
    void aDelayedRunGoesOnFarBelowTheSmallestDouble() {
        Scenario scenario = planarScenario();
        scenario.run.network.delay = 0.01;
        scenario.run.horizon = 4000;
        const Run run = simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
        QCOMPARE(run.status, Status::Ok);
        QVERIFY(run.logNorm < -800);
        const auto within = [&](double from) {
            return static_cast<double>(run.eventsUpTo(from + 200) - run.eventsUpTo(from));
        };
        CHECK_RELATIVE(within(3700), within(50), 0.03);
    }

    /// J is the integral of what a replay shows, and the state arrives at each knot as it was kept.
    void aReplayShowsTheRun() {
        for (const Timing timing : {Timing::Continuous, Timing::Sampled, Timing::Euler}) {
            Scenario scenario = planarScenario();
            RunSettings& settings = scenario.run;
            settings.timing = timing;
            settings.horizon = 4;
            settings.network = {.delay = 0.013, .jitter = 0.01, .loss = 0.1};
            settings.sensor = {vectorOf({0.01}), 0.007};
            settings.disturbances = {
                {.kind = Disturbance::Kind::Sine, .by = vectorOf({0, 1}), .from = 1, .period = 0.7},
                {.kind = Disturbance::Kind::Noise, .by = vectorOf({0.1, 0}), .step = 0.011}};
            scenario.plant.inputLimit = vectorOf({15});
            Rule rule = ruleOf("dynamic", 0.1);
            rule.deadband = 0.1;
            const Loop loop = makeLoop(scenario);
            const Run run = simulate(loop, rule, settings, Detail::Replay);
            QCOMPARE(run.status, Status::Ok);
            Replay replay(loop, makeTrigger(loop, rule), settings, run);
            double cost = 0;
            for (int i = 0; i < 4000; ++i) {
                const LoopState& state = replay.at((i + (timing == Timing::Euler ? 0 : 0.5)) * 1e-3);
                cost += 1e-3 * state.trueState().squaredNorm();
                QVERIFY(std::abs(appliedInput(loop, state)[0]) <= 15);
            }
            CHECK_RELATIVE(cost, run.cost, 1e-5);
            for (size_t knot = 1; knot < run.knots.size(); ++knot) {
                const Vector arriving = replay.before(run.knots.time(knot)).trueState();
                CHECK_NEAR(relativeError(arriving, replay.at(run.knots.time(knot)).trueState()), 0, 1e-10);
            }
        }
    }
};

HALFSPACE_TEST(EnginesAgreeTest)
#include "engines_agree_test.moc"
