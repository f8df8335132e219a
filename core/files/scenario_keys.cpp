#include "core/files/scenario_keys.h"

#include "core/base/limits.h"
#include "core/files/figure_keys.h"
#include "core/scenario/scenes.h"

#include <algorithm>

namespace halfspace {
namespace {

using Presence = Key::Presence;

Key::Whole seedKey(std::uint32_t& seed) {
    return wholeKey(seed, 0, 0xffffffff, 1);
}

Key::Choice sceneKey(std::string& scene) {
    return {[&scene] { return static_cast<size_t>(sceneNamed(scene)); },
            [&scene](size_t given) { scene = sceneValue(static_cast<Scene>(given)); }, sceneNames()};
}

std::vector<Key> plantKeys(Scenario& scenario) {
    Plant& plant = scenario.plant;
    Dynamics& dynamics = plant.dynamics;
    const auto unless = [](bool computed) { return computed ? Presence::Computed : Presence::Required; };
    return {{"A", &plant.A, unless(dynamics.givesA)},
            {"B", &plant.B, unless(dynamics.givesB)},
            added("C", &plant.C),
            added("dynamics", &dynamics.formulas),
            added("parameters", &dynamics.parameters),
            added("x_eq", &dynamics.xEq),
            added("u_eq", &dynamics.uEq),
            added("input_limit", Key::OneOrEach{&plant.inputLimit}),
            {"states", &scenario.stateNames, Presence::IfSet},
            added("units", &scenario.stateUnits),
            added("scene", sceneKey(scenario.scene))};
}

std::vector<Key> networkKeys(Network& network) {
    return {added("delay", &network.delay), added("jitter", &network.jitter), added("loss", &network.loss),
            added("drop", &network.drop), added("retry", &network.retry)};
}

std::vector<Key> runKeys(RunSettings& run) {
    return {{"x0", &run.x0},
            {"horizon", &run.horizon},
            {"timing", choiceKey(run.timing, timingNames)},
            {"step", &run.step},
            added("seed", seedKey(run.seed))};
}

std::vector<Key> studyKeys(StudySettings& study) {
    return {{"runs", wholeKey(study.runs, 1, limits::runs)},
            {"box", Key::OneOrEach{&study.box}},
            {"seed", seedKey(study.seed)},
            {"lambda", &study.lambda},
            {"baseline", wholeKey(study.baseline, 1, limits::rules), Presence::IfSet}};
}

std::vector<Key> gateKeys(GateSettings& gate) {
    return {{"policy", &gate.policy},     {"limit", &gate.limit},       {"step", &gate.step},
            {"constant", &gate.constant}, {"seed", seedKey(gate.seed)}, added("sigma", &gate.sigma)};
}

std::vector<Key> budgetKeys(EnergyBudget& energy) {
    std::vector<Key> keys;
    keys.reserve(energyKeys.size());
    for (const auto& [name, member] : energyKeys)
        keys.push_back({name, &(energy.*member)});
    return keys;
}

} // namespace

std::vector<Key> keysOf(Rule& rule) {
    std::vector<std::string> kinds;
    for (const RuleKind* kind : ruleKinds())
        kinds.push_back(kind->about().name);
    const auto get = [&rule, kinds] {
        return static_cast<size_t>(std::find(kinds.begin(), kinds.end(), rule.kind) - kinds.begin());
    };
    const RuleKind::Description& about = kindOf(rule).about();
    std::vector<Key> keys{
        {"kind", Key::Choice{get, [&rule, kinds](size_t i) { rule.kind = kinds[i]; }, kinds}},
        {"name", &rule.name, Presence::IfSet}};
    if (about.isTyped)
        keys.push_back(added("when", &rule.when, Presence::Required));
    for (const Parameter& parameter : about.parameters)
        keys.push_back({parameter.key, Key::InMap{&rule.values}, Presence::IfSet});
    if (about.hasWeight)
        keys.push_back({"weight", choiceKey(rule.weight, {"P", "Q"}), Presence::IfSet});
    if (about.hasWatched)
        keys.push_back(added("on", choiceKey(rule.on, {"state", "output", "input"})));
    keys.insert(keys.end(), {added("deadband", &rule.deadband),
                             added("min_interval", &rule.minInterval),
                             added("max_interval", &rule.maxInterval),
                             {"visible", &rule.visible, Presence::IfSet},
                             {"grid", &rule.grid, Presence::IfSet}});
    return keys;
}

std::vector<Key> keysOf(Disturbance& disturbance) {
    std::vector<Key> keys{added("kind", choiceKey(disturbance.kind, disturbanceNames), Presence::Written),
                          added("by", &disturbance.by, Presence::Required)};
    if (disturbance.kind == Disturbance::Kind::Sine)
        keys.push_back(added("period", &disturbance.period));
    if (disturbance.kind == Disturbance::Kind::Noise)
        keys.push_back(added("step", &disturbance.step));
    keys.insert(keys.end(), {added("from", &disturbance.from), added("until", &disturbance.until)});
    return keys;
}

std::vector<KeyTable> keyTables(Scenario& scenario) {
    RunSettings& run = scenario.run;
    std::vector<KeyTable> tables{
        {"", 0, {{"title", &scenario.title, Presence::IfSet}, {"notes", &scenario.notes, Presence::IfSet}}},
        {"plant", 0, plantKeys(scenario)},
        {"controller", 0, {{"K", &scenario.K, Presence::Required}, {"Q", &scenario.Q}}},
        {"observer", 0, {added("L", &run.observer.L), added("x0", &run.observer.x0)}},
        {"sensor", 0, {added("noise", Key::OneOrEach{&run.sensor.noise}), added("step", &run.sensor.step)}},
        {"network", 0, networkKeys(run.network)}};
    const auto addList = [&](const char* name, auto& list, auto keys) {
        for (size_t i = 0; i < list.size(); ++i)
            tables.push_back({name, static_cast<int>(i + 1), keys(list[i])});
    };
    addList("disturbance", run.disturbances, [](Disturbance& disturbance) { return keysOf(disturbance); });
    addList("rule", scenario.rules, [](Rule& rule) { return keysOf(rule); });
    tables.push_back({"run", 0, runKeys(run)});
    addList("run.kicks", run.kicks, [](Kick& kick) {
        return std::vector<Key>{{"time", &kick.time, Presence::Required},
                                {"by", &kick.by, Presence::Required}};
    });
    tables.push_back({"study", 0, studyKeys(scenario.study)});
    tables.push_back({"gate", 0, gateKeys(scenario.gate)});
    tables.push_back({"energy", 0, budgetKeys(scenario.energy)});
    tables.push_back({"sweep", 0, {added("vary", &scenario.sweep)}});
    for (auto& [name, figure] : scenario.figures) {
        const std::string table = "figure." + name;
        tables.push_back({table, 0, keysOf(figure)});
        for (auto& [number, plot] : figure.plots)
            tables.push_back({std::string(table).append(".").append(plotKey(number)), 0, keysOf(plot)});
    }
    return tables;
}

} // namespace halfspace
