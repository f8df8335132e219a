#include "core/scenario/scenario_keys.h"

#include "core/base/limits.h"
#include "core/scenario/scenes.h"

#include <algorithm>

namespace halfspace {

namespace {

Key::Choice sceneKey(std::string& scene) {
    return {[&scene] { return static_cast<size_t>(sceneNamed(scene)); },
            [&scene](size_t given) { scene = sceneValue(static_cast<Scene>(given)); }, sceneNames()};
}

// clang-format off
std::vector<Key> topKeys(Scenario& scenario) {
    using enum Key::Range;
    using enum Key::Presence;
    return {Key{"title", &scenario.title, {"Title", "", "The scenario's title"}, Any, IfSet, 1},
            Key{"notes", &scenario.notes, {}, Any, IfSet, 1}};
}

std::vector<Key> plantKeys(Scenario& scenario) {
    using enum Key::Range;
    using enum Key::Presence;
    Plant& plant = scenario.plant;
    Dynamics& dynamics = plant.dynamics;
    return {
        Key{"A", &plant.A, {}, Any, dynamics.givesA ? Computed : Required, 1},
        Key{"B", &plant.B, {}, Any, dynamics.givesB ? Computed : Required, 1},
        Key{"C", &plant.C},
        Key{"dynamics", &dynamics.formulas},
        Key{"parameters", &dynamics.parameters},
        Key{"x_eq", &dynamics.xEq, {.blank = "0"}},
        Key{"u_eq", &dynamics.uEq, {.blank = "0"}},
        Key{"input_limit", Key::OneOrEach{&plant.inputLimit},
            {"Input limit", "", "Each input is clipped to ± this: one value, or one for each input", "none"},
            Positive},
        Key{"states", &scenario.stateNames, {}, Any, IfSet, 1}.in(Scope::Label),
        Key{"units", &scenario.stateUnits}.in(Scope::Label),
        Key{"scene", sceneKey(scenario.scene)}.in(Scope::Label)};
}

std::vector<Key> controllerKeys(Scenario& scenario) {
    using enum Key::Range;
    using enum Key::Presence;
    ControllerSettings& controller = scenario.controller;
    return {
        Key{"K", &scenario.K, {}, Any, controller.form() == ControllerSettings::Form::Gain ? Required : Computed, 1},
        Key{"law", &controller.law}.since(3),
        Key{"pid", &controller.pid}.since(3),
        Key{"num", &controller.num}.since(3),
        Key{"den", &controller.den}.since(3),
        Key{"Ac", &controller.matrices.A}.since(3),
        Key{"Bc", &controller.matrices.B}.since(3),
        Key{"Cc", &controller.matrices.C}.since(3),
        Key{"Dc", &controller.matrices.D}.since(3),
        Key{"Q", &scenario.Q, {}, Any, Written, 1},
        Key{"hold", choiceKey(controller.hold, {"zero-order", "model"}),
            {"Hold", "", "What stands in for the state between two samples: the last one, or a model's prediction"}}
            .since(3)};
}

std::vector<Key> costKeys(CostWeights& cost) {
    return {Key{"Q", &cost.Q}.since(3), Key{"R", &cost.R}.since(3)};
}

std::vector<Key> sensorKeys(Scenario& scenario) {
    std::vector<Key> keys = keysOf(scenario.run.sensor);
    keys.push_back(Key{"nodes", &scenario.nodes}.in(Scope::Loop).since(3));
    return keys;
}

std::vector<Key> agentKeys(Agents& agents) {
    return {Key{"graph", agents.shape.empty() ? Key::Field(&agents.graph) : &agents.shape}.since(3),
            Key{"count", wholeKey(agents.count, 2, limits::states)}.since(3),
            Key{"offsets", &agents.offsets}.since(3)};
}

std::vector<Key> gateKeys(Scenario& scenario) {
    using enum Key::Range;
    using enum Key::Presence;
    GateSettings& gate = scenario.gate;
    return {
        Key{"policy", &gate.policy, {}, Any, Written, 1},
        Key{"limit", &gate.limit, {"Limit", "", "Proposals are clipped to ± this"}, Positive, Written, 1},
        Key{"step", &gate.step, {"Step", "s", "The time between the gate's checks"}, Positive, Written, 1},
        Key{"constant", &gate.constant, {"u", "", "The constant proposal"}, Any, Written, 1},
        Key{"seed", seedKey(gate.seed), {"Seed", "", "Of the noise"}, Any, Written, 1},
        Key{"sigma", &gate.sigma,
            {"σ", "", "The gate's own σ, with W = P. Empty: that of the first directional rule", "rule's"},
            NotNegative}};
}

std::vector<Key> energyKeys(Scenario& scenario) {
    using enum Key::Range;
    using enum Key::Presence;
    EnergyBudget& energy = scenario.energy;
    return {
        Key{"transmit_mj", &energy.transmitMj, {"Transmission", "mJ", "What one transmission costs"},
            NotNegative, Written, 1},
        Key{"base_mj", &energy.baseMj, {"Base load", "mJ", "Sensing and idling over one mission"},
            NotNegative, Written, 1},
        Key{"check_uj", &energy.checkUj, {"Check", "µJ", "What one check of the rule costs"},
            NotNegative, Written, 1},
        Key{"checks_per_second", &energy.checksPerSecond,
            {"Checks per second", "", "How often the rule is checked; the periodic rule makes no checks"},
            NotNegative, Written, 1},
        Key{"battery_kj", &energy.batteryKj, {"Battery", "kJ", "The capacity when new"},
            NotNegative, Written, 1},
        Key{"packet_loss", &energy.packetLoss,
            {"Packet loss", "", "The share of packets that must be sent again, from 0 to below 1"},
            Share, Written, 1},
        Key{"battery_fade", &energy.batteryFade,
            {"Battery fade", "", "The share of the capacity that is lost, from 0 to below 1"},
            Share, Written, 1}};
}
// clang-format on

/// With the keys that do not apply. A field asks for one table on each step of a drag, so only that is made.
std::vector<KeyTable> allKeyTables(Scenario& scenario, const std::optional<std::string>& only = {}) {
    std::vector<KeyTable> tables;
    const auto add = [&](const char* name, Scope scope, const auto& keys, int number = 0) {
        if (!only || (only->starts_with(name) && *only == KeyTable{name, number, scope, {}}.path()))
            tables.push_back({name, number, scope, keys()});
    };
    const auto addPart = [&](const char* name, Scope scope, auto& part, int number = 0) {
        const auto keys = [&] { return keysOf(part); };
        add(name, scope, keys, number);
    };
    const auto addList = [&](const char* name, Scope scope, auto& list) {
        for (size_t i = 0; i < list.size(); ++i)
            addPart(name, scope, list[i], static_cast<int>(i + 1));
    };
    add("", Scope::Label, [&] { return topKeys(scenario); });
    add("plant", Scope::Loop, [&] { return plantKeys(scenario); });
    add("controller", Scope::Loop, [&] { return controllerKeys(scenario); });
    add("cost", Scope::Loop, [&] { return costKeys(scenario.cost); });
    add("agents", Scope::Loop, [&] { return agentKeys(scenario.agents); });
    addPart("observer", Scope::Run, scenario.run.observer);
    add("sensor", Scope::Run, [&] { return sensorKeys(scenario); });
    addPart("network", Scope::Run, scenario.run.network);
    addList("disturbance", Scope::Run, scenario.run.disturbances);
    addList("setpoint", Scope::Run, scenario.run.setpoints);
    addList("rule", Scope::Rule, scenario.rules);
    addPart("run", Scope::Run, scenario.run);
    addList("run.kicks", Scope::Run, scenario.run.kicks);
    addPart("study", Scope::Study, scenario.study);
    add("gate", Scope::Gate, [&] { return gateKeys(scenario); });
    add("energy", Scope::Report, [&] { return energyKeys(scenario); });
    add("sweep", Scope::Sweep, [&] { return std::vector{Key{"vary", &scenario.sweep}}; });
    return tables;
}

std::vector<Key> keysOfTable(const Scenario& scenario, const std::string& table) {
    std::vector<KeyTable> found = allKeyTables(const_cast<Scenario&>(scenario), table);
    if (found.empty())
        return {};
    for (Key& key : found[0].keys)
        key.scope = key.scope == Scope() ? found[0].scope : key.scope;
    return std::move(found[0].keys);
}

/// All before the last dot.
std::string parentPath(const std::string& path) {
    const size_t dot = path.rfind('.');
    return path.substr(0, dot == std::string::npos ? 0 : dot);
}

std::optional<Key> keyAmong(const std::vector<Key>& keys, const std::string& path) {
    const auto found = std::ranges::find(keys, path.substr(path.rfind('.') + 1), &Key::name);
    return found == keys.end() ? std::nullopt : std::optional(*found);
}

} // namespace

// clang-format off
std::vector<Key> keysOf(StudySettings& study) {
    using enum Key::Range;
    using enum Key::Presence;
    return {
        Key{"runs", wholeKey(study.runs, 1, limits::runs), {"Runs", "", "How many random initial states"},
            Any, Written, 1},
        Key{"box", Key::OneOrEach{&study.box},
            {"Box", "", "x₀ is uniform in [−box, box]: one value, or one for each state", "",
             "Give one value, or one for each state."}, NotNegative, Written, 1},
        Key{"seed", seedKey(study.seed), {"Seed", "", "Of the random initial states"}, Any, Written, 1},
        Key{"lambda", &study.lambda, {"λ", "", "λ, the price of one transmission in the total cost J + λN"},
            NotNegative, Written, 1},
        Key{"baseline", wholeKey(study.baseline, 1, limits::rules), {}, Any, IfSet, 1}.in(Scope::Report)};
}
// clang-format on

std::vector<KeyTable> keyTables(Scenario& scenario) {
    std::vector<KeyTable> tables = allKeyTables(scenario);
    for (KeyTable& table : tables)
        std::erase_if(table.keys, [](const Key& key) { return !key.applies; });
    return tables;
}

std::optional<Key> findKey(Scenario& scenario, const std::string& path) {
    const std::optional<Key> key = keyAmong(keysOfTable(scenario, parentPath(path)), path);
    return key && key->applies ? key : std::nullopt;
}

std::vector<Key> rowsOf(const Scenario& scenario, const std::string& table) {
    static const Scenario withEachList = [] {
        Scenario each;
        each.run.disturbances.resize(1);
        each.run.kicks.resize(1);
        each.run.setpoints.resize(1);
        return each;
    }();
    std::vector<Key> keys = keysOfTable(scenario, table);
    return keys.empty() ? keysOfTable(withEachList, parentPath(table) + ".1") : keys;
}

std::optional<Key> rowOf(const Scenario& scenario, const std::string& path) {
    return keyAmong(rowsOf(scenario, parentPath(path)), path);
}

Scope changedScopes(const Scenario& a, const Scenario& b) {
    const std::vector<KeyTable> others = allKeyTables(const_cast<Scenario&>(b));
    auto next = others.begin();
    Scope changed{};
    // The tables come in the same order, but either scenario may have more entries in a list.
    for (const KeyTable& table : allKeyTables(const_cast<Scenario&>(a))) {
        const auto match = std::find_if(next, others.end(), [&](const KeyTable& other) {
            return other.number == table.number && other.name == table.name;
        });
        if (match == others.end()) {
            changed = changed | table.scope;
            continue;
        }
        for (; next != match; ++next)
            changed = changed | next->scope;
        changed = changed | changedScopes(table.keys, (next++)->keys, table.scope);
    }
    return changed;
}

bool operator==(const StudySettings& a, const StudySettings& b) {
    return haveSameKeys(a, b);
}

bool operator==(const Scenario& a, const Scenario& b) {
    return a.rules == b.rules && a.figures == b.figures && changedScopes(a, b) == Scope();
}

} // namespace halfspace
