#include "core/model/lqr.h"
#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/core/sim/plain_loop.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class TimingsTest : public QObject {
    Q_OBJECT

    static constexpr std::array timings{Timing::Continuous, Timing::Sampled, Timing::Euler};

    static void compareWithPlainLoop(const Loop& loop, const Rule& rule, const RunSettings& settings) {
        const Run run = simulate(loop, rule, settings, Detail::Replay);
        const PlainRun plain = runPlainly(loop, withDefaults(loop, rule), settings);
        QCOMPARE(run.status, Status::Ok);
        QCOMPARE(run.eventTimes.size(), plain.eventTimes.size());
        for (size_t i = 0; i < plain.eventTimes.size(); ++i)
            CHECK_NEAR(run.eventTimes[i], plain.eventTimes[i], 1e-7);
        CHECK_RELATIVE(run.cost, plain.cost, 1e-7);
        Replay replay(loop, makeTrigger(loop, rule), settings, run);
        CHECK_NEAR(relativeError(replay.at(settings.horizon).trueState(), plain.end), 0, 1e-7);
    }

private slots:
    void agreesWithAPlainLoop_data() {
        QTest::addColumn<int>("states");
        QTest::addColumn<Timing>("timing");
        QTest::addColumn<int>("kind");
        for (const int states : {2, 3, 4, 5}) {
            for (const Timing timing : timings) {
                for (int kind = 0; kind < 5; ++kind)
                    QTest::addRow("%d states, timing %d, kind %d", states, static_cast<int>(timing), kind)
                        << states << timing << kind;
            }
        }
    }

    void agreesWithAPlainLoop() {
        QFETCH(int, states);
        QFETCH(Timing, timing);
        QFETCH(int, kind);
        Scenario scenario = states == 2 ? planarScenario() : randomScenario(states + 5);
        Rule rule = planarRules()[kind];
        if (states > 2 && rule.kind != "isotropic")
            rule = rule.kind == "periodic" ? ruleOf("periodic", 0.123) : Rule{rule.kind};
        scenario.run.timing = timing;
        scenario.run.step = 0.01;
        scenario.run.horizon = 3.005; // ends inside a step
        const Loop loop = makeLoop(scenario);
        compareWithPlainLoop(loop, rule, scenario.run);

        Random random(7);
        for (const double time : {0.7, 1.2345, 1.2367, 2.5}) // on the grid, and two within one step
            scenario.run.kicks.push_back({time, random.normal(states, 1)});
        compareWithPlainLoop(loop, rule, scenario.run);
    }

    /// Rows are multiplied in blocks of 8, 4, 2 and 1, and a diagonal Q takes a shorter way.
    void agreesWithAPlainLoopOnManyStates() {
        Random random(3);
        for (const Index n : {8, 15, 21}) {
            const Plant plant = randomPlant(random, n, n / 2);
            Scenario scenario = makeScenario(
                plant, designLqr(plant, Matrix::Identity(n, n), Matrix::Identity(n / 2, n / 2)).K);
            scenario.run = {random.normal(n, 1), 2};
            const Matrix full = randomWeight(random, n);
            for (const Matrix& weight : {full, Matrix(full.diagonal().asDiagonal())}) {
                scenario.Q = weight;
                for (const char* kind : {"directional", "isotropic", "envelope", "dynamic"})
                    compareWithPlainLoop(makeLoop(scenario), Rule{kind}, scenario.run);
            }
        }
    }

    void takesKicksInOrderOfTimeAndAtTheStart() {
        const Loop loop = makeLoop(planarScenario());
        for (const Timing timing : timings) {
            const Kick early{1, vectorOf({1, -2})};
            const Kick late{2, vectorOf({0, 5})};
            const RunSettings plain{vectorOf({4, 3}), 5, timing, 0.01, {early, late}};
            const RunSettings mixed{vectorOf({0, 0}),
                                    5,
                                    timing,
                                    0.01,
                                    {late, {5, vectorOf({9, 9})}, early, {0, vectorOf({4, 3})}}};
            for (const Rule& rule : planarRules()) {
                QCOMPARE(simulate(loop, rule, mixed).eventTimes, simulate(loop, rule, plain).eventTimes);
                QCOMPARE(simulate(loop, rule, mixed).cost, simulate(loop, rule, plain).cost);
            }
        }
    }

    void restsAtZeroUntilAKick() {
        const Loop loop = makeLoop(planarScenario());
        for (const Timing timing : timings) {
            for (const Rule& rule : planarRules()) {
                RunSettings settings{vectorOf({0, 0}), 5, timing, 0.01};
                const Run resting = simulate(loop, rule, settings);
                QCOMPARE(resting.events, rule.kind == "periodic" ? 11 : 0);
                QCOMPARE(resting.cost, 0.0);
                if (rule.kind == "periodic")
                    continue;
                // This kick fires every rule, so the run is that from (0, 3), two seconds late.
                settings.kicks = {{2, vectorOf({0, 3})}};
                const Run woken = simulate(loop, rule, settings);
                const Run fresh = simulate(loop, rule, {vectorOf({0, 3}), 3, timing, 0.01});
                QCOMPARE(woken.events, fresh.events + 1);
                CHECK_NEAR(woken.eventTimes.front(), 2, 1e-15);
                CHECK_RELATIVE(woken.cost, fresh.cost, 1e-10);
            }
        }
    }

    void countsNoTransmissionAtEitherEnd() {
        const Loop loop = makeLoop(planarScenario());
        for (const Timing timing : timings) {
            for (const int periods : {1, 3, 7, 500})
                QCOMPARE(simulate(loop, ruleOf("periodic", 0.1), {vectorOf({4, 3}), periods / 10.0, timing})
                             .events,
                         periods - 1);
        }
    }

    void refusesWhatIsKnownToPassALimit() {
        const Loop loop = makeLoop(planarScenario());
        const Vector x0 = vectorOf({4, 3});
        CHECK_SAYS(errorOf([&] { simulate(loop, {}, {x0, 1e6, Timing::Euler}); }), "1e8 steps");
        CHECK_SAYS(errorOf([&] { simulate(loop, ruleOf("periodic", 1e-6), {x0}); }), "1e6 events");
        CHECK_SAYS(errorOf([&] { simulate(loop, {}, {vectorOf({1})}); }), "x0");
    }

    void stopsWhenCancelled() {
        const Loop loop = makeLoop(planarScenario());
        Job job;
        job.cancel();
        for (const Timing timing : timings) {
            const RunSettings settings{vectorOf({4, 3}), 1e4, timing};
            QVERIFY_THROWS_EXCEPTION(Cancelled,
                                     simulateAll(loop, planarRules(), settings, Detail::Totals, 2, &job));
        }
    }
};

HALFSPACE_TEST(TimingsTest)
#include "timings_test.moc"
