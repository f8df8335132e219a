#pragma once

#include "core/scenario/scenario.h"
#include "core/sim/run_keys.h"
#include "core/trigger/rule_keys.h"

/// All the keys of a scenario but those of its figures, table by table.
namespace halfspace {

inline constexpr int scenarioFormat = 3;

struct KeyTable {
    std::string name; ///< such as "plant", "run.kicks" or "figure.phase"; empty at the top of the file
    int number;       ///< within a list of tables, from 1; else 0
    Scope scope;      ///< of the keys that name none
    std::vector<Key> keys;

    bool isOfFigure() const { return name.starts_with("figure."); }
    /// As in --set, such as "rule.2".
    std::string path() const { return number == 0 ? name : name + "." + std::to_string(number); }
    std::string pathOf(const Key& key) const { return name.empty() ? key.name : path() + "." + key.name; }
};

std::vector<Key> keysOf(StudySettings& study);

/// The keys that apply, in the order of a written file. They hold while the scenario's lists keep their
/// sizes.
std::vector<KeyTable> keyTables(Scenario& scenario);

/// The key at a path such as "rule.2.deadband", if the scenario has it and it applies.
std::optional<Key> findKey(Scenario& scenario, const std::string& path);

/// The rows of one table, such as "disturbance.1", or of one key, whether they apply or not. Where the
/// scenario lacks that entry of a list, they are those of a new entry. Nothing may be set through them.
std::vector<Key> rowsOf(const Scenario& scenario, const std::string& table);
std::optional<Key> rowOf(const Scenario& scenario, const std::string& path);

/// The scopes in which two scenarios differ, their figures apart.
Scope changedScopes(const Scenario& a, const Scenario& b);

} // namespace halfspace
