#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

class ReplayTest : public QObject {
    Q_OBJECT

    const Loop scalar_ = makeLoop(scalarScenario());

private slots:
    void givesTheStateAtAnyTimeInAnyOrder() {
        const Rule rule = ruleOf("isotropic", 0.25);
        const RunSettings settings{vectorOf({3}), 10};
        const Run run = simulate(scalar_, rule, settings, Detail::Replay);
        Replay replay(scalar_, makeTrigger(scalar_, rule), settings, run);
        Random random(1);
        for (int i = 0; i < 300; ++i) {
            const double time = random.uniform(0, 10);
            const double events = std::floor(time / std::log(1.2));
            const double held = 3 * std::pow(0.8, events);
            const LoopState& state = replay.at(time);
            CHECK_RELATIVE(state.trueState()[0], held * (2 - std::exp(time - events * std::log(1.2))), 1e-12);
            CHECK_RELATIVE(state.unscaled(state.held)[0], held, 1e-12);
            QCOMPARE(run.eventsUpTo(time), static_cast<size_t>(events));
        }
        QCOMPARE(replay.at(-1).trueState()[0], 3.0);
        const double last = replay.at(10).trueState()[0];
        QCOMPARE(replay.at(99).trueState()[0], last);
    }

    void tellsBothSidesOfEventsAndKicks() {
        const Rule rule = ruleOf("periodic", 0.5);
        const RunSettings settings{.x0 = vectorOf({1}), .horizon = 1, .kicks = {{0.75, vectorOf({10})}}};
        const Run run = simulate(scalar_, rule, settings, Detail::Replay);
        Replay replay(scalar_, makeTrigger(scalar_, rule), settings, run);
        const auto heldIn = [](const LoopState& state) { return state.unscaled(state.held)[0]; };
        const double sent = 2 - std::exp(0.5);
        QCOMPARE(heldIn(replay.before(0.5)), 1.0);
        CHECK_RELATIVE(heldIn(replay.at(0.5)), sent, 1e-14);
        CHECK_RELATIVE(replay.before(0.75).trueState()[0], sent * (2 - std::exp(0.25)), 1e-14);
        CHECK_RELATIVE(replay.at(0.75).trueState()[0], sent * (2 - std::exp(0.25)) + 10, 1e-14);
        CHECK_RELATIVE(heldIn(replay.at(0.75)), sent, 1e-14);
    }

    void drawsEulersPolygon() {
        const Rule rule = ruleOf("periodic", 0.6);
        const RunSettings settings{vectorOf({1}), 1, Timing::Euler};
        const Run run = simulate(scalar_, rule, settings, Detail::Replay);
        Replay replay(scalar_, makeTrigger(scalar_, rule), settings, run);
        CHECK_RELATIVE(replay.at(0.4005).trueState()[0], 2 - std::pow(1.001, 400) * 1.0005, 1e-12);
        CHECK_RELATIVE(replay.at(0.003).trueState()[0], 2 - std::pow(1.001, 3), 1e-14);
    }

    void crossesManyOscillationsWithoutAnEvent() {
        const Loop loop = makeLoop({matrixOf({{-0.1, 500}, {-500, -0.1}}), vectorOf({0, 1})},
                                   Matrix::Zero(1, 2), Matrix::Identity(2, 2));
        const RunSettings settings{vectorOf({1, 0}), 10};
        for (const Rule& rule : {Rule{}, ruleOf("periodic", 20)}) {
            const Run run = simulate(loop, rule, settings, Detail::Replay);
            Replay replay(loop, makeTrigger(loop, rule), settings, run);
            for (const double t : {9.5, 0.001, 3.0, 3.1})
                CHECK_NEAR(replay.at(t).trueState()[0], std::exp(-0.1 * t) * std::cos(500 * t), 1e-9);
        }
    }

    void needsTheKnots() {
        const RunSettings settings{vectorOf({1})};
        const Run run = simulate(scalar_, {}, settings);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 Replay(scalar_, makeTrigger(scalar_, {}), settings, run).at(0));
    }
};

HALFSPACE_TEST(ReplayTest)
#include "replay_test.moc"
