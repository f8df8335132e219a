#include "core/sim/replay.h"
#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

using namespace halfspace;
using namespace halfspace::test;

/// What the certificates promise, on random plants under each event-triggered rule at its default.
class TheoremsTest : public QObject {
    Q_OBJECT

    /// The margin from the rule's formula, relative to the size of its terms.
    static double marginOf(const Loop& loop, const Rule& rule, const LoopState& state, double age) {
        const Vector& x = state.x;
        const Vector e = x - state.held;
        const double value = mainValue(rule);
        if (rule.kind == "isotropic")
            return value - e.norm() / x.norm();
        if (rule.kind == "envelope")
            return std::exp(-value * age) - x.dot(loop.P * x) / state.held.dot(loop.P * state.held);
        const double g =
            value * x.dot((rule.weight == Weight::P ? loop.P : loop.Q) * x) - 2 * x.dot(loop.PBK * e);
        const double margin = rule.kind == "dynamic" ? state.memory + rule.values.at("theta") * g : g;
        return margin / (loop.normPBK * (x.squaredNorm() + state.held.squaredNorm()));
    }

private slots:
    void hold_data() {
        QTest::addColumn<int>("seed");
        QTest::addColumn<QString>("kind");
        for (int seed = 0; seed < 36; ++seed) {
            for (const char* kind : {"directional", "isotropic", "envelope", "dynamic"})
                QTest::addRow("%s, seed %d", kind, seed) << seed << kind;
        }
    }

    void hold() {
        QFETCH(int, seed);
        QFETCH(QString, kind);
        const Scenario scenario = randomScenario(seed);
        const Loop loop = makeLoop(scenario);
        const Rule rule = withDefaults(loop, {kind.toStdString(), {}, seed < 18 ? Weight::P : Weight::Q});
        const Certificate certificate = certify(loop, rule);
        const double rate = certificate.decayRate.value_or(0);
        const double shortest = certificate.minInterval.value_or(0);
        QVERIFY(certificate.certified && rate > 0 && shortest > 0);

        const Run run = simulate(loop, rule, scenario.run, Detail::Replay);
        QCOMPARE(run.status, Status::Ok);
        Replay replay(loop, makeTrigger(loop, rule), scenario.run, run);
        const auto v = [&](const Vector& x) { return x.dot(loop.P * x); };
        double start = 0;
        for (size_t k = 0; k <= run.eventTimes.size(); ++k) {
            const double end = k < run.eventTimes.size() ? run.eventTimes[k] : run.endTime;
            for (int i = 1; i < 8 && !replay.at(start).isAtRest(); ++i) {
                const double time = std::lerp(start, end, i / 8.0);
                const LoopState& state = replay.at(time);
                QVERIFY(v(state.trueState()) <= v(scenario.run.x0) * std::exp(-rate * time) * (1 + 1e-10));
                QVERIFY(marginOf(loop, rule, state, time - start) > 0);
            }
            if (k < run.eventTimes.size()) {
                QVERIFY(end - start >= shortest * (1 - 1e-10));
                CHECK_NEAR(marginOf(loop, rule, replay.before(end), end - start), 0, 1e-10);
            }
            start = end;
        }

        // A factor that is no power of two rounds x₀, which a chaotic run amplifies: compare its start.
        for (const double factor : {1e-200, -3.7, 1e200}) {
            RunSettings scaled = scenario.run;
            scaled.x0 *= factor;
            const Run other = simulate(loop, rule, scaled);
            const int compared = std::min(20, run.events);
            QCOMPARE(std::min(20, other.events), compared);
            for (int k = 0; k < compared; ++k)
                CHECK_NEAR(other.eventTimes[k], run.eventTimes[k], 1e-9);
        }
        RunSettings halved = scenario.run;
        halved.x0 *= 0x1p-700;
        QCOMPARE(simulate(loop, rule, halved).eventTimes, run.eventTimes);
    }
};

HALFSPACE_TEST(TheoremsTest)
#include "theorems_test.moc"
