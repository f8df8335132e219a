#include "core/files/examples.h"
#include "core/files/policy_loader.h"
#include "core/files/scenario_reader.h"
#include "core/lessons/lesson_numbers.h"
#include "core/model/lqr.h"
#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "core/study/energy.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <QDir>

using namespace halfspace;
using namespace halfspace::test;

/// The built-in examples and lessons, and what their texts claim without a placeholder.
class TeachingContentTest : public QObject {
    Q_OBJECT

    const Loop planar_ = makeLoop(planarScenario());

    static Scenario example(const QString& name) { return loadScenario("example:" + name).scenario; }

    /// Lessons and steps count from 1.
    static LessonStep stepOf(int lesson, int step) {
        return loadLesson(builtinLessons().at(lesson - 1)).steps.at(step - 1);
    }

    Run planarRun(const Rule& rule) const {
        return simulate(planar_, rule, planarScenario().run, Detail::Replay);
    }

    /// The largest V̇/V in the first ten seconds.
    double fastestGrowth(const Rule& rule) const {
        const Run run = planarRun(rule);
        Replay replay(planar_, makeTrigger(planar_, rule), planarScenario().run, run);
        double fastest = -1e9;
        for (int i = 0; i < 10'000; ++i) {
            const LoopState& state = replay.at(i * 1e-3);
            const Vector px = planar_.P * state.x;
            fastest = std::max(fastest, 2 * px.dot(planar_.plant.A * state.x - planar_.BK * state.held) /
                                            px.dot(state.x));
        }
        return fastest;
    }

private slots:
    void everyExampleIsListedAndFinishes() {
        QCOMPARE(exampleNames().first(), "paper");
        QCOMPARE(exampleNames().size(), QDir(":/examples").entryList({"*.toml"}).size());
        for (const QString& name : exampleNames()) {
            const Scenario scenario = example(name);
            QVERIFY2(!scenario.title.empty() && !scenario.stateNames.empty(), qPrintable(name));
            // The window's top line stands in for the notes of the example that it opens with.
            QVERIFY2(scenario.notes.empty() == (name == "paper"), qPrintable(name));
            const Loop loop = makeLoop(scenario);
            // A rule on the output alone has no certificate.
            const bool watchesOutput =
                scenario.controller.isDynamic() && scenario.rules[0].kind == "isotropic";
            QVERIFY2(certify(loop, scenario.rules[0]).certified != watchesOutput, qPrintable(name));
            for (const RuleStudy& rule : runStudy(loop, scenario))
                QVERIFY2(rule.unfinished == 0, qPrintable(name));
            for (const Run& run : simulateAll(loop, scenario.rules, scenario.run, Detail::Totals))
                QVERIFY2(run.status == Status::Ok && run.events > 0, qPrintable(name));
        }
    }

    void physicalModelsFollowFromTheirParameters() {
        const double inertia = 1e-4;
        const double inductance = 2e-4;
        const Plant motor = example("dc-motor").plant;
        CHECK_NEAR(relativeError(motor.A, matrixOf({{0, 1, 0},
                                                    {0, -1e-5 / inertia, 0.05 / inertia},
                                                    {0, -0.05 / inductance, -2 / inductance}})),
                   0, 1e-15);
        QCOMPARE(motor.B(2, 0), 1 / inductance);

        const Scenario cart = example("cart-pendulum");
        QCOMPARE(cart.plant.A(1, 2), -0.2 * 9.81);
        QCOMPARE(cart.plant.A(3, 2), 1.2 * 9.81 / 0.5);
        QCOMPARE(cart.plant.B(3, 0), -1 / 0.5);
        CHECK_NEAR((cart.K - designLqr(cart.plant, cart.Q, matrixOf({{1}})).K).cwiseAbs().maxCoeff(), 0,
                   0.005);
    }

    void everyLessonStepResolves() {
        QVERIFY(builtinLessons().size() >= 12);
        for (const QString& path : builtinLessons()) {
            for (const LessonStep& raw : loadLesson(path).steps) {
                const LessonStep step = withNumbers(raw);
                const QByteArray where = (path + ": " + step.title).toUtf8();
                QVERIFY2(makeLoop(step.scenario).states() > 0 && step.time <= step.scenario.run.horizon,
                         where);
                for (const QString& text : {step.text, step.ask, step.explain}) {
                    QVERIFY2(!text.isEmpty() && text.count('$') % 2 == 0, where);
                    QVERIFY2(!text.contains("{{") && !text.contains("–"), where); // a dash is a missing value
                }
            }
        }
    }

    void theHarmlessErrorIsOutsideTheDisc() {
        const LessonStep step = stepOf(2, 4);
        const Rule& rule = step.scenario.rules[0];
        const Run run = planarRun(rule);
        Replay replay(planar_, makeTrigger(planar_, rule), step.scenario.run, run);
        const LoopState& state = replay.at(step.time);
        const Vector e = state.x - state.held;
        QVERIFY(e.norm() > 0.7 * state.x.norm());
        QVERIFY(state.x.dot(planar_.PBK * e) < 0);
    }

    void onlyTheWideDiscLetsVRise() {
        QVERIFY(fastestGrowth(ruleOf("directional", 0.1)) < 0);
        QVERIFY(fastestGrowth(ruleOf("isotropic", 0.7)) > 1);
    }

    void sigmaActsAsTheLessonSays() {
        const Run tight = planarRun(ruleOf("directional", 0.02));
        const Run usual = planarRun(ruleOf("directional", 0.1));
        QVERIFY(2 * usual.events < tight.events);
        CHECK_RELATIVE(usual.cost, tight.cost, 0.01);
        QVERIFY(planarRun(ruleOf("directional", 2)).cost < 30);
        QVERIFY(planarRun(ruleOf("directional", 5)).cost > 1e20);
    }

    /// The count and the time are SciPy's (DOP853 at 1e-12).
    void theLessonOnSigmaShowsTheRunawayThatItTellsOf() {
        const LessonStep step = stepOf(4, 5);
        const Run run = simulate(planar_, step.scenario.rules[0], step.scenario.run);
        QCOMPARE(run.events, 26);
        CHECK_NEAR(run.eventTimes.back(), 21.409594424, 1e-7);
        QVERIFY(step.time > 2 * run.eventTimes.back());
    }

    void thePeriodicRuleRanksAsTheLessonsSay() {
        const Scenario costs = stepOf(6, 3).scenario;
        const std::vector<RuleStudy> study = runStudy(planar_, costs);
        QVERIFY(study[0].totalCost < study[1].totalCost && study[1].totalCost < study[2].totalCost);

        const auto periodicWins = [&](const Scenario& scenario) {
            const auto energies = missionEnergies(planar_, scenario, runStudy(planar_, scenario));
            return energies[1].totalMj() < energies[0].totalMj();
        };
        QVERIFY(periodicWins(stepOf(7, 2).scenario));
        Scenario sampled = stepOf(7, 3).scenario;
        QVERIFY(!periodicWins(sampled));
        sampled.rules[0] = ruleOf("directional", 0.1);
        QVERIFY(periodicWins(sampled));
    }

    void theNetworkFailsOnlyOutsideItsTraining() {
        const auto ungated = [&](const Scenario& scenario) {
            return runGate(planar_, scenario, loadPolicy(planar_, scenario.gate).make).runs[0];
        };
        QVERIFY(ungated(stepOf(8, 1).scenario).keptEnvelope());
        QCOMPARE(ungated(stepOf(8, 2).scenario).status, Status::Diverged);
    }

    void bothRulesAnswerTheKicksAtOnce() {
        const Scenario scenario = example("kicks");
        const std::vector<Run> runs =
            simulateAll(makeLoop(scenario), scenario.rules, scenario.run, Detail::EventTimes);
        for (size_t rule = 0; rule < runs.size(); ++rule) {
            for (const Kick& kick : scenario.run.kicks)
                QCOMPARE(std::ranges::count(runs[rule].eventTimes, kick.time), rule < 2 ? 1 : 0);
        }
    }
};

HALFSPACE_TEST(TeachingContentTest)
#include "teaching_content_test.moc"
