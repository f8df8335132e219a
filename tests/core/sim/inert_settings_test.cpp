#include "core/sim/simulate.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/sample_loops.h"
#include "tests/support/test_registry.h"

#include <functional>

using namespace halfspace;
using namespace halfspace::test;

/// A setting that cannot act changes no result, whichever engine it calls for.
class InertSettingsTest : public QObject {
    Q_OBJECT

    using Change = std::function<void(Scenario&)>;

    static std::vector<std::pair<const char*, Change>> inertChanges() {
        const auto late = [](Scenario& s) {
            s.run.disturbances = {{.by = s.run.x0, .from = 2 * s.run.horizon}};
        };
        return {{"max_interval", [](Scenario& s) { s.rules[0].maxInterval = 1e6; }},
                {"min_interval", [](Scenario& s) { s.rules[0].minInterval = 1e-9; }},
                {"input_limit", [](Scenario& s) { s.plant.inputLimit = vectorOf({1e100}); }},
                {"drop", [](Scenario& s) { s.run.network.drop = {900'000}; }},
                {"retry", [](Scenario& s) { s.run.network.retry = 0.01; }},
                {"late disturbance", late},
                {"zero disturbance", [](Scenario& s) { s.run.disturbances = {{.by = 0 * s.run.x0}}; }},
                {"late kick",
                 [](Scenario& s) {
                     s.run.kicks = {{2 * s.run.horizon, s.run.x0}};
                 }},
                {"zero noise",
                 [](Scenario& s) {
                     s.run.sensor = {vectorOf({0}), 0.013};
                 }},
                {"seed", [](Scenario& s) { s.run.seed = 77; }}};
    }

    static Run runOf(const Scenario& scenario) {
        return simulate(makeLoop(scenario), scenario.rules[0], scenario.run);
    }

    static void compareAll(const Scenario& scenario) {
        const Run plain = runOf(scenario);
        for (const auto& [name, change] : inertChanges()) {
            Scenario changed = scenario;
            change(changed);
            const Run run = runOf(changed);
            QVERIFY2(run.status == plain.status && run.events == plain.events, name);
            QVERIFY2(std::abs(run.cost - plain.cost) <= 1e-6 * plain.cost, name);
        }
    }

private slots:
    void onRandomLoops() {
        for (std::uint32_t seed = 1; seed <= 12; ++seed) {
            Scenario scenario = randomScenario(seed);
            if (scenario.plant.states() == 1) // it lands on zero, where rounding decides
                continue;
            scenario.run.timing = std::array{Timing::Continuous, Timing::Sampled, Timing::Euler}[seed % 3];
            scenario.run.step = 0.02;
            for (const char* kind : {"directional", "isotropic", "envelope", "dynamic", "periodic"}) {
                scenario.rules = {Rule{kind}};
                scenario.run.horizon = 6;
                // Some runs are chaotic, so they end between their 12th and 13th event.
                if (const auto times = runOf(scenario).eventTimes; times.size() > 12)
                    scenario.run.horizon = 0.3 * times[11] + 0.7 * times[12];
                compareAll(scenario);
                QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString("%1, seed %2").arg(kind).arg(seed)));
            }
        }
    }

    /// With so small a θ, η is below zero at every event.
    void whereEtaPassesZeroBetweenChecks() {
        Scenario scenario = planarScenario();
        scenario.rules = {{"dynamic", {{"sigma", 0.1}, {"theta", 0.01}, {"decay", 0.5}}}};
        scenario.run.horizon = 20;
        scenario.run.timing = Timing::Sampled;
        scenario.run.step = 0.1;
        compareAll(scenario);
    }
};

HALFSPACE_TEST(InertSettingsTest)
#include "inert_settings_test.moc"
