#pragma once

#include "core/base/matrix.h"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace halfspace {

/// The part of a scenario that a key belongs to. It decides which results a change of the key makes stale.
enum class Scope : std::uint16_t {
    Loop = 1,      ///< the plant, the controller and Q, from which the Loop is built
    Timing = 2,    ///< when the rules are checked
    Rule = 4,      ///< one rule, apart from its main parameter
    Parameter = 8, ///< a rule's main parameter, which tuning varies
    Run = 16,      ///< what happens in every run, but not in the analysis of the ideal loop
    Start = 32,    ///< x₀, which a study replaces
    Study = 64,
    Grid = 128, ///< the values that tuning tries
    Gate = 256,
    Sweep = 512,
    Report = 1024, ///< numbers that are applied to finished results
    Label = 2048   ///< how things are named and drawn
};

/// A set of scopes.
constexpr Scope operator|(Scope a, Scope b) {
    return static_cast<Scope>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool overlap(Scope a, Scope b) {
    return (static_cast<unsigned>(a) & static_cast<unsigned>(b)) != 0;
}

/// The row of one key, bound to its value in one scenario. Reading, writing, --set, sweeps, the check of its
/// range, equality, its field in the window and its effect on cached results all follow from it.
struct Key {
    struct Whole {
        std::function<std::int64_t()> get;
        std::function<void(std::int64_t)> set;
        std::int64_t least;
        std::int64_t most;
    };
    struct Choice {
        std::function<size_t()> get;
        std::function<void(size_t)> set;
        std::vector<std::string> names; ///< the first is the default
        const char* titles = "";        ///< one to a line; by default the names with capitals
    };
    /// The entry that has the key's name, which may be absent.
    struct InMap {
        std::map<std::string, double>* values;
    };
    /// One number for all entries, or a list.
    struct OneOrEach {
        Vector* values;
    };
    /// Lists of numbers, which count from 0 here and from 1 in a file.
    using Groups = std::vector<std::vector<Index>>;
    using Field =
        std::variant<double*, std::optional<double>*, InMap, Whole, Choice, bool*, std::string*, Matrix*,
                     Vector*, OneOrEach, std::vector<std::string>*, std::vector<double>*,
                     std::vector<std::int64_t>*, std::map<std::string, double>*, std::optional<bool>*,
                     std::optional<std::string>*, std::map<std::string, MatrixValue>*, Groups*>;

    struct Words {
        const char* label = ""; ///< a section has a field for each key with a label
        const char* unit = "";
        const char* meaning = ""; ///< the tooltip
        const char* blank = "";   ///< what the empty field shows; a number that has it shows zero as empty
        const char* misfit = "";  ///< what the field says to a list of the wrong kind or length
    };

    /// Of the number, or of each entry.
    enum class Range { Any, NotNegative, Positive, Share /* [0, 1) */, Chance /* [0, 1] */ };

    enum class Presence {
        Required,
        Written, ///< optional, but always written
        IfSet,   ///< written unless it is empty or as usual
        Computed ///< not written
    };

    std::string name;
    Field field;
    Words words{};
    Range range = Range::Any;
    Presence presence = Presence::IfSet;
    int format = 2; ///< the first that has it
    Scope scope{};  ///< by default its table's
    bool applies = true;
    double usual = 0;
    const char* nonIdeality = "";
    bool isOfEachAgent = false; ///< a vector of states, which agents give as a row for each

    /// For a key that an older format does not have.
    Key&& since(int first) && { return with(format, first); }
    Key&& ofEachAgent() && { return with(isOfEachAgent, true); }
    Key&& in(Scope own) && { return with(scope, own); }
    /// For a key that only some kinds of rule or disturbance have.
    Key&& onlyIf(bool condition) && { return with(applies, condition); }
    /// The default of a number or a switch, if it is not zero or off.
    Key&& usually(double value) && { return with(usual, value); }
    /// For a key of the link that, when it is set, leaves the loop "with …" and so no longer ideal.
    Key&& adds(const char* what) && { return with(nonIdeality, what); }

    /// Whether its value differs from what its absence means.
    bool isSet() const;
    /// The label and the unit, as in "Delay (s)".
    std::string caption() const;

private:
    template <class Value>
    Key&& with(Value& member, Value value) {
        member = value;
        return std::move(*this);
    }
};

template <class Integer>
Key::Whole wholeKey(Integer& value, std::int64_t least, std::int64_t most) {
    return {[&value] { return std::int64_t{value}; },
            [&value](std::int64_t given) { value = static_cast<Integer>(given); }, least, most};
}

inline Key::Whole seedKey(std::uint32_t& seed) {
    return wholeKey(seed, 0, UINT32_MAX);
}

template <class Enum>
Key::Choice choiceKey(Enum& value, std::vector<std::string> names, const char* titles = "") {
    return {[&value] { return static_cast<size_t>(value); },
            [&value](size_t given) { value = static_cast<Enum>(given); }, std::move(names), titles};
}

/// Every run checks its keys, so the rows are moved into their list; braces would copy them.
template <class... Rows>
std::vector<Key> keyList(Rows&&... rows) {
    std::vector<Key> keys;
    keys.reserve(sizeof...(rows));
    (keys.push_back(std::forward<Rows>(rows)), ...);
    return keys;
}

/// The keys of a part that is only to be read through them.
template <class Part>
std::vector<Key> keysToRead(const Part& part) {
    return keysOf(const_cast<Part&>(part));
}

/// The scopes of the keys whose values differ. `table` is the scope of those that name none.
Scope changedScopes(const std::vector<Key>& a, const std::vector<Key>& b, Scope table);

template <class Part>
bool haveSameKeys(const Part& a, const Part& b) {
    return changedScopes(keysToRead(a), keysToRead(b), Scope::Loop) == Scope();
}

/// Throws InputError, at `table`.NAME, for the first value that is out of its range.
void validateRanges(const std::vector<Key>& keys, const std::string& table);

} // namespace halfspace
