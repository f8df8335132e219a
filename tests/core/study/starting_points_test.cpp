#include "core/files/scenario_reader.h"
#include "core/model/operating_point.h"
#include "core/sim/simulate.h"
#include "core/study/starting_conditions.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <cmath>

using namespace halfspace;
using namespace halfspace::test;

/// What the editors offer: typed rules to start from, and equilibria.
class StartingPointsTest : public QObject {
    Q_OBJECT

    static Scenario example(const QString& name) { return loadScenario("example:" + name).scenario; }

private slots:
    void everyStartingConditionHoldsFastAndSlowPlants() {
        for (const char* name : {"paper", "scalar", "dc-motor", "two-tanks", "pendulum"}) {
            const Scenario scenario = example(name);
            const Loop loop = makeLoop(scenario);
            for (const StartingCondition& start : startingConditions(scenario)) {
                const Run run = simulate(loop, start.rule, scenario.run, Detail::Totals);
                QVERIFY2(run.status == Status::Ok && run.events > 0 && run.growth < -1,
                         (name + (": " + start.rule.when)).c_str());
            }
        }
    }

    void theDirectionalRuleWrittenOutGivesItsEvents() {
        const Scenario paper = example("paper");
        QCOMPARE(simulate(makeLoop(paper), startingConditions(paper).back().rule, paper.run, Detail::Totals)
                     .events,
                 82);
    }

    void theInputThatHoldsATiltIsFound() {
        Plant pendulum = example("pendulum").plant;
        pendulum.dynamics.xEq = vectorOf({0.3, 0});
        CHECK_NEAR(inEquilibrium(pendulum).value().dynamics.uEq[0], -9.81 * std::tan(0.3), 1e-10);
    }

    void whereNoInputHelpsTheLevelsMove() {
        Plant tanks = example("tanks-sqrt").plant;
        QVERIFY(inEquilibrium(tanks) == tanks);
        for (const double outlet : {0.02, 0.3, 5.0}) { // the level is (u/a)²
            tanks.dynamics.parameters["a"] = outlet;
            const Dynamics moved = inEquilibrium(tanks).value().dynamics;
            CHECK_NEAR(moved.xEq[0] * outlet * outlet, 1, 1e-10);
            CHECK_NEAR(moved.xEq[1], 6.25, 1e-9);
        }
        tanks.dynamics.parameters["a"] = 0;
        QVERIFY(!inEquilibrium(tanks));
    }
};

HALFSPACE_TEST(StartingPointsTest)
#include "starting_points_test.moc"
