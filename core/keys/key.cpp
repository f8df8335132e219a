#include "core/keys/key.h"

#include "core/base/overloaded.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

std::optional<double> entryInMap(Key::InMap field, const std::string& name) {
    const auto found = field.values->find(name);
    return found == field.values->end() ? std::nullopt : std::optional(found->second);
}

bool haveSameValue(const Key& a, const Key& b) {
    const auto sameEntries = [](const auto& one, const auto& other) {
        return one.rows() == other.rows() && one.cols() == other.cols() && one == other;
    };
    const auto same = Overloaded{
        [&](Key::InMap one, Key::InMap other) {
            return entryInMap(one, a.name) == entryInMap(other, a.name);
        },
        [](const Key::Whole& one, const Key::Whole& other) { return one.get() == other.get(); },
        [](const Key::Choice& one, const Key::Choice& other) { return one.get() == other.get(); },
        [&](Key::OneOrEach one, Key::OneOrEach other) { return sameEntries(*one.values, *other.values); },
        [&](Matrix* one, Matrix* other) { return sameEntries(*one, *other); },
        [&](Vector* one, Vector* other) { return sameEntries(*one, *other); },
        [](auto* one, auto* other) { return *one == *other; }};
    return a.name == b.name && a.presence == b.presence && a.field.index() == b.field.index() &&
           std::visit([&]<class Field>(const Field& own) { return same(own, std::get<Field>(b.field)); },
                      a.field);
}

void requireInRange(double value, const Key& key, const std::string& table) {
    using enum Key::Range;
    const std::string path = table + '.' + key.name;
    (key.range == Positive ? requirePositive
     : key.range == Share  ? requireShare
                           : requireNotNegative)(value, path);
    if (key.range == Chance && value > 1)
        throw InputError(key.name + " is a chance from 0 to 1, but is " + pretty(value) + ".", {path});
}

} // namespace

bool Key::isSet() const {
    return std::visit(
        Overloaded{[&](double* value) { return *value != usual; },
                   [&](bool* flag) { return *flag != (usual != 0); },
                   [&](InMap entry) { return entry.values->contains(name); },
                   [&](const Whole& whole) { return static_cast<double>(whole.get()) != usual; },
                   [](const Choice& choice) { return choice.get() != 0; },
                   [](OneOrEach list) { return list.values->size() > 0; },
                   []<class Value>(std::optional<Value>* value) { return value->has_value(); },
                   [](auto* list) { return list->size() > 0; }},
        field);
}

std::string Key::caption() const {
    return *words.unit == 0 ? words.label : std::string(words.label) + " (" + words.unit + ")";
}

Scope changedScopes(const std::vector<Key>& a, const std::vector<Key>& b, Scope table) {
    if (a.size() != b.size())
        return table;
    Scope changed{};
    for (size_t i = 0; i < a.size(); ++i) {
        if (!haveSameValue(a[i], b[i]))
            changed = changed | (a[i].scope == Scope() ? table : a[i].scope);
    }
    return changed;
}

void validateRanges(const std::vector<Key>& keys, const std::string& table) {
    for (const Key& key : keys) {
        if (key.range == Key::Range::Any || !key.applies)
            continue;
        const auto check = [&](std::optional<double> value) {
            if (value)
                requireInRange(*value, key, table);
        };
        const auto checkEach = [&](const auto& values) {
            for (const auto value : values)
                check(static_cast<double>(value));
        };
        std::visit(Overloaded{[&](double* value) { check(*value); },
                              [&](std::optional<double>* value) { check(*value); },
                              [&](Key::InMap field) { check(entryInMap(field, key.name)); },
                              [&](Key::OneOrEach field) { checkEach(*field.values); },
                              [&](Vector* values) { checkEach(*values); },
                              [&](Matrix* values) { checkEach(values->reshaped()); },
                              [&](std::vector<double>* values) { checkEach(*values); },
                              [&](std::vector<std::int64_t>* values) { checkEach(*values); },
                              [](const auto&) {}},
                   key.field);
    }
}

} // namespace halfspace
