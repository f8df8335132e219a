#pragma once

#include "core/scenario/scenario.h"

#include <array>
#include <functional>
#include <variant>

/// The one table of a scenario's keys. Reading, writing, --set and sweeps all follow from it.
namespace halfspace {

inline constexpr int scenarioFormat = 2;

/// In the order of Timing.
inline const std::vector<std::string> timingNames{"continuous", "sampled", "euler"};

/// In the order of Disturbance::Kind.
inline const std::vector<std::string> disturbanceNames{"step", "sine", "noise"};

/// A key, bound to its value in one scenario.
struct Key {
    struct Whole {
        std::function<std::int64_t()> get;
        std::function<void(std::int64_t)> set;
        std::int64_t least;
        std::int64_t most;
        std::int64_t usual;
    };
    struct Choice {
        std::function<size_t()> get;
        std::function<void(size_t)> set;
        std::vector<std::string> names; ///< the first is the default
    };
    /// The entry that has the key's name, which may be absent.
    struct InMap {
        std::map<std::string, double>* values;
    };
    /// One number for all entries, or a list.
    struct OneOrEach {
        Vector* values;
    };
    using Field = std::variant<double*, std::optional<double>*, InMap, Whole, Choice, bool*, std::string*,
                               Matrix*, Vector*, OneOrEach, std::vector<std::string>*, std::vector<double>*,
                               std::vector<std::int64_t>*, std::map<std::string, double>*,
                               std::optional<bool>*, std::optional<std::string>*>;

    enum class Presence {
        Required,
        Written, ///< optional, but always written
        IfSet,   ///< written unless it is zero, empty or as usual
        Computed ///< not written
    };

    std::string name;
    Field field;
    Presence presence = Presence::Written;
    int format = 1; ///< the first that has it
};

template <class Integer>
Key::Whole wholeKey(Integer& value, std::int64_t least, std::int64_t most, std::int64_t usual = 0) {
    return {[&value] { return std::int64_t{value}; },
            [&value](std::int64_t given) { value = static_cast<Integer>(given); }, least, most, usual};
}

template <class Enum>
Key::Choice choiceKey(Enum& value, std::vector<std::string> names) {
    return {[&value] { return static_cast<size_t>(value); },
            [&value](size_t given) { value = static_cast<Enum>(given); }, std::move(names)};
}

/// A key of format 2, which a file has only if it is used.
inline Key added(std::string name, Key::Field field, Key::Presence presence = Key::Presence::IfSet) {
    return {std::move(name), std::move(field), presence, 2};
}

struct KeyTable {
    std::string name; ///< such as "plant", "run.kicks" or "figure.phase"; empty at the top of the file
    int number;       ///< within a list of tables, from 1; else 0
    std::vector<Key> keys;

    bool isOfFigure() const { return name.starts_with("figure."); }
    /// As in --set, such as "rule.2".
    std::string path() const { return number == 0 ? name : name + "." + std::to_string(number); }
};

/// In the order of a written file. They hold while the scenario's lists keep their sizes.
std::vector<KeyTable> keyTables(Scenario& scenario);

/// Those that a rule of its kind has, and a disturbance.
std::vector<Key> keysOf(Rule& rule);
std::vector<Key> keysOf(Disturbance& disturbance);

struct EnergyKey {
    const char* key;
    double EnergyBudget::*member;
};

inline constexpr std::array energyKeys{
    EnergyKey{"transmit_mj", &EnergyBudget::transmitMj},
    EnergyKey{"base_mj", &EnergyBudget::baseMj},
    EnergyKey{"check_uj", &EnergyBudget::checkUj},
    EnergyKey{"checks_per_second", &EnergyBudget::checksPerSecond},
    EnergyKey{"battery_kj", &EnergyBudget::batteryKj},
    EnergyKey{"packet_loss", &EnergyBudget::packetLoss},
    EnergyKey{"battery_fade", &EnergyBudget::batteryFade},
};

} // namespace halfspace
