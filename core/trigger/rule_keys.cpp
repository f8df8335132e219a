#include "core/trigger/rule_keys.h"

#include <algorithm>

namespace halfspace {
namespace {

Key::Choice ruleKindKey(Rule& rule) {
    const std::vector<const RuleKind*>& kinds = ruleKinds();
    std::vector<std::string> names(kinds.size());
    std::ranges::transform(kinds, names.begin(), [](const RuleKind* kind) { return kind->about().name; });
    return {[&] { return static_cast<size_t>(std::ranges::find(kinds, &kindOf(rule)) - kinds.begin()); },
            [&](size_t given) { rule.kind = kinds[given]->about().name; }, std::move(names)};
}

} // namespace

// clang-format off
std::vector<Key> keysOf(Rule& rule) {
    using enum Key::Range;
    using enum Key::Presence;
    const RuleKind::Description& about = kindOf(rule).about();
    const bool isPeriodic = rule.kind == "periodic";
    std::vector<Key> keys;
    keys.reserve(20);
    const auto add = [&keys](auto&&... rows) { (keys.push_back(std::forward<decltype(rows)>(rows)), ...); };
    add(
        Key{"kind", ruleKindKey(rule), {}, Any, Written, 1},
        Key{"name", &rule.name, {"Name", "", "The rule's name in legends and tables", about.title.c_str()},
            Any, IfSet, 1}.in(Scope::Label),
        Key{"when", &rule.when, {}, Any, Required}.onlyIf(about.isTyped),
        Key{"eta_rate", &rule.etaRate}.onlyIf(about.isTyped).since(3),
        Key{"eta0", &rule.eta0, {"η(0)", "", "Where the rule's variable eta starts", "0"}}.onlyIf(about.isTyped).since(3),
        Key{"parameters", &rule.parameters}.onlyIf(about.isTyped).since(3));
    for (const Parameter& own : about.parameters) {
        keys.push_back(Key{own.key, Key::InMap{&rule.values},
                           {own.symbol.c_str(), own.key == "period" ? "s" : "", own.meaning.c_str()},
                           own.mayBeZero ? NotNegative : Positive, IfSet, 1}
                           .in(&own == about.parameters.data() ? Scope::Parameter : Scope::Rule));
    }
    add(
        Key{"weight", choiceKey(rule.weight, {"P", "Q"}, "P: allows σV\nQ: allows σxᵀQx"),
            {"W", "", "The weight in the term σ xᵀWx"}, Any, IfSet, 1}.onlyIf(about.hasWeight),
        Key{"on", choiceKey(rule.on, {"state", "output", "input"},
                            "State: ‖e‖ ≥ σ‖x‖\nOutput: ‖Ce‖ ≥ σ‖Cx‖\nInput: ‖Ke‖ ≥ σ‖Kx‖"),
            {"Watches", "", "The signal whose error is compared with its size"}}.onlyIf(about.hasWatched),
        Key{"deadband", &rule.deadband,
            {"Deadband", "", "The rule fires only when ‖e‖ is at least this too", "none"}, NotNegative},
        Key{"min_interval", &rule.minInterval,
            {"Min. inter-event", "s",
             "Minimum inter-event time: the rule is not checked until this long after it has sent", "none"},
            NotNegative},
        Key{"max_interval", &rule.maxInterval,
            {"Max. inter-event", "s",
             "Maximum inter-event time: the rule fires at the latest this long after it has sent", "none"},
            Positive},
        Key{"check", &rule.check,
            {"Check every", "s", "The rule is checked only at multiples of this, whatever the run's timing",
             "as the run"}, Positive}.onlyIf(!isPeriodic).since(3),
        Key{"self_triggered", &rule.isSelfTriggered,
            {"Self-triggered", "", "The sensor sleeps until the rule would fire on the model A, B"}}
            .onlyIf(!isPeriodic).since(3),
        Key{"visible", &rule.visible, {}, Any, IfSet, 1}.usually(1).in(Scope::Label),
        Key{"grid", &rule.grid, {}, Any, IfSet, 1}.in(Scope::Grid));
    return keys;
}
// clang-format on

} // namespace halfspace
