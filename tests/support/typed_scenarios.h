#pragma once

#include "core/files/scenario_reader.h"
#include "core/sim/growth.h"

/// Scenarios as a file has them, with overrides as --set takes them.
namespace halfspace::test {

inline constexpr auto paperPlant = "plant = {A = [[0, 1], [-2, 3]], B = [0, 1]}\ncontroller.K = [-1, 4]\n"
                                   "run = {x0 = [4, 3], horizon = 20}\n";

inline constexpr auto fourIntegrators =
    "plant = {A = 0, B = 1}\ncontroller.K = 1\nrun = {x0 = [[-1], [2], [0.5], [3]], horizon = 8}\n"
    "agents.graph = [[0, 1, 0, 0], [1, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]\n";

inline Scenario scenarioOf(const QString& text, const QStringList& overrides = {}) {
    return parseScenario(text, {overrides}).scenario;
}

inline GrowingRun firstRunOf(const Scenario& scenario, Detail detail = Detail::EventTimes) {
    return simulateGrowth(makeLoop(scenario), scenario.rules[0], scenario.run, detail);
}

} // namespace halfspace::test
