#include "core/sim/simulate.h"
#include "core/study/energy.h"
#include "core/study/intervals.h"
#include "core/study/tuning.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QScopeGuard>

#include <atomic>
#include <thread>

using namespace halfspace;
using namespace halfspace::test;

class MonteCarloTest : public QObject {
    Q_OBJECT

    static Scenario shortStudy() {
        Scenario scenario = planarScenario();
        scenario.rules = planarRules();
        scenario.run.horizon = 4;
        scenario.run.step = 0.01;
        scenario.run.kicks = {{1.234, vectorOf({1, -1})}};
        scenario.study.runs = 17; // two batches, and one run alone
        return scenario;
    }

private slots:
    void drawsAsNumPyDoes() {
        // np.random.seed(42); np.random.random(4)
        Scenario scenario = planarScenario();
        scenario.study.box = vectorOf({5, 0.5});
        CHECK_NEAR(studyInitialState(scenario, 0)[0], 10 * 0.3745401188473625 - 5, 1e-15);
        CHECK_NEAR(studyInitialState(scenario, 0)[1], 0.9507143064099162 - 0.5, 1e-15);
        CHECK_NEAR(studyInitialState(scenario, 1)[0], 10 * 0.7319939418114051 - 5, 1e-15);
        CHECK_NEAR(studyInitialState(scenario, 1)[1], 0.5986584841970366 - 0.5, 1e-15);
    }

    void equalsSingleRunsForAnyThreadCount() {
        for (const Timing timing : {Timing::Continuous, Timing::Sampled, Timing::Euler}) {
            Scenario scenario = shortStudy();
            scenario.run.timing = timing;
            const Loop loop = makeLoop(scenario);
            const std::vector<RuleStudy> serial = runStudy(loop, scenario, 1);
            for (const int threads : {2, 7}) {
                const std::vector<RuleStudy> parallel = runStudy(loop, scenario, threads);
                for (size_t rule = 0; rule < serial.size(); ++rule) {
                    QVERIFY(parallel[rule].totalCost == serial[rule].totalCost);
                    QVERIFY(parallel[rule].costStd == serial[rule].costStd);
                }
            }
            for (int i = 0; i < scenario.study.runs; ++i) {
                RunSettings settings = scenario.run;
                settings.x0 = studyInitialState(scenario, i);
                for (size_t rule = 0; rule < serial.size(); ++rule) {
                    const Run run = simulate(loop, scenario.rules[rule], settings);
                    QCOMPARE(serial[rule].runs[i].events, run.events);
                    CHECK_RELATIVE(serial[rule].runs[i].cost, run.cost, 1e-12);
                }
            }
        }
    }

    void keepsTheOrderOfALargeStudy() {
        // Without feedback, ẋ = −x costs x₀²/2.
        Scenario scenario = makeScenario({matrixOf({{-1}}), matrixOf({{1}})}, matrixOf({{0}}));
        scenario.study.runs = 5000;
        const RuleStudy study = runStudy(makeLoop(scenario), scenario, 2).front();
        for (const int run : {0, 4095, 4096, 4999})
            CHECK_RELATIVE(study.runs[run].cost, studyInitialState(scenario, run).squaredNorm() / 2, 1e-12);
    }

    void leavesUnfinishedRunsOutOfTheMeans() {
        Scenario scenario = planarScenario();
        scenario.rules = {ruleOf("envelope", 0.8), ruleOf("isotropic", 0)};
        scenario.run.horizon = 0.05;
        const std::vector<RuleStudy> study = runStudy(makeLoop(scenario), scenario);
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (const Outcome& run : study[0].runs) {
            if (run.status == Status::Ok) {
                count += 1;
                sum += run.cost;
                squares += run.cost * run.cost;
            }
        }
        QVERIFY(count > 0 && count < 100);
        QCOMPARE(static_cast<double>(study[0].unfinished), 100 - count);
        CHECK_RELATIVE(study[0].costMean, sum / count, 1e-13);
        CHECK_RELATIVE(study[0].costStd, std::sqrt(squares / count - std::pow(sum / count, 2)), 1e-12);
        QCOMPARE(study[1].unfinished, 100);
        QVERIFY(std::isnan(study[1].totalCost));
    }

    void reportsProgressAndStopsWhenCancelled() {
        Scenario scenario = shortStudy();
        const Loop loop = makeLoop(scenario);
        Job finished;
        runStudy(loop, scenario, 2, &finished);
        QCOMPARE(finished.progress(), 1.0);

        scenario.study.runs = 100'000;
        scenario.run.horizon = 1000;
        Job job;
        std::atomic<bool> ended = false;
        std::thread canceller([&] {
            while (job.progress() == 0 && !ended)
                std::this_thread::yield();
            job.cancel();
        });
        const auto joiner = qScopeGuard([&] {
            ended = true;
            canceller.join();
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, runStudy(loop, scenario, 2, &job));
        QVERIFY(job.progress() > 0 && job.progress() < 1);
        QVERIFY_THROWS_EXCEPTION(Cancelled, tune(loop, scenario, 2, &job));
        QVERIFY_THROWS_EXCEPTION(Cancelled, intervalProfile(loop, {}, &job));
    }

    void laysTheDefaultGridAcrossTheBound() {
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            const Loop loop = makeLoop(randomScenario(seed));
            for (const RuleKind* kind : ruleKinds()) {
                const Rule rule{kind->about().name};
                const std::vector<double> grid = tuningGrid(loop, rule);
                QVERIFY(grid.size() >= 50 && std::is_sorted(grid.begin(), grid.end()));
                const double bound = kind->bound(loop, rule);
                QVERIFY(grid.front() > 0 && (kind->about().isTyped ? bound == 0 : grid.front() < bound));
                QVERIFY(grid.back() > bound || std::isinf(bound));
            }
        }
    }

    void tunesToTheBestPointThatFinishes() {
        Scenario scenario = planarScenario();
        scenario.rules = {Rule{.kind = "envelope", .grid = {0.45, 0.65, 5}}};
        const Tuning tuning = tune(makeLoop(scenario), scenario).front();
        QCOMPARE(tuning.grid.size(), 5U);
        QVERIFY(tuning.grid[1].value == 0.5 && tuning.grid[2].value == 0.55);
        CHECK_RELATIVE(tuning.grid[1].totalCost, 28.588655220878138, 1e-7); // reference/planar-study.json
        QVERIFY(tuning.grid[2].certified && !tuning.grid[3].certified);
        QVERIFY(tuning.grid[3].unfinished > 0);
        QCOMPARE(tuning.best.value_or(99), 2U);
    }

    void chargesForLossFadeAndChecks() {
        Scenario scenario = planarScenario();
        scenario.rules.push_back(ruleOf("periodic", 0.5));
        scenario.energy = {.checksPerSecond = 1000, .packetLoss = 0.2, .batteryFade = 0.25};
        std::vector<RuleStudy> study(2);
        study[0].eventsMean = study[1].eventsMean = 80;
        const std::vector<MissionEnergy> energies = missionEnergies(makeLoop(scenario), scenario, study);
        QCOMPARE(energies[0].radioMj, 500.0);
        QCOMPARE(energies[0].checksMj, 500.0);
        QCOMPARE(energies[0].missions, 30e6 / 1140);
        QCOMPARE(energies[1].totalMj(), 640.0);
    }
};

HALFSPACE_TEST(MonteCarloTest)
#include "monte_carlo_test.moc"
