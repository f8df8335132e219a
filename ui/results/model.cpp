#include "ui/results/model.h"

#include "core/reports/reports.h"
#include "core/scenario/names.h"
#include "core/scenario/scenario_keys.h"
#include "core/scenario/validation.h"
#include "core/sim/steady_state.h"

#include <algorithm>
#include <array>

namespace halfspace {

namespace {

constexpr std::array ruleStyles{
    Style{Ink::Blue, Dash::Solid, Marker::Circle},        Style{Ink::Green, Dash::DashDot, Marker::Triangle},
    Style{Ink::Vermillion, Dash::Dashed, Marker::Square}, Style{Ink::Purple, Dash::LongDash, Marker::Diamond},
    Style{Ink::Orange, Dash::DashDotDot, Marker::Wedge},  Style{Ink::Sky, Dash::Dashed, Marker::Cross},
    Style{Ink::Olive, Dash::LongDash, Marker::Ring},      Style{Ink::Slate, Dash::DashDot, Marker::Circle}};

/// Given the same loop and timing.
bool isJudgedAlike(const Scenario& scenario, const Scenario& before, size_t rule) {
    return scenario.rules[rule] == before.rules[rule] && isIdeal(scenario, rule) == isIdeal(before, rule);
}

RuleModel modelOfRule(const Loop& loop, const Scenario& scenario, size_t index) {
    const Rule rule = withDefaults(loop, scenario.rules[index]);
    return {rule,
            makeTrigger(loop, rule),
            guaranteeOf(loop, rule, scenario.run),
            certifiedBound(loop, rule, scenario.run),
            reachOf(loop, rule),
            qt(ruleLabel(scenario, index))};
}

} // namespace

std::vector<size_t> Model::visibleRules() const {
    std::vector<size_t> visible;
    for (size_t i = 0; i < rules.size(); ++i) {
        if (rules[i].rule.visible)
            visible.push_back(i);
    }
    return visible;
}

size_t Model::focus(int wanted) const {
    const std::vector<size_t> visible = visibleRules();
    if (std::find(visible.begin(), visible.end(), static_cast<size_t>(wanted)) != visible.end())
        return static_cast<size_t>(wanted);
    for (const size_t rule : visible) {
        if (hasHalfSpace(rules[rule]))
            return rule;
    }
    return visible.empty() ? 0 : visible.front();
}

Guarantee::Assumption Model::unmetAssumption() const {
    for (const size_t rule : visibleRules()) {
        if (rules[rule].guarantee.unmet != Guarantee::Assumption::None)
            return rules[rule].guarantee.unmet;
    }
    return Guarantee::Assumption::None;
}

Style Model::style(size_t rule) const {
    return ruleStyle(scenario.rules, rule);
}

QString Model::caption(size_t rule) const {
    return rules[rule].name + ", " + parameterText(*loop, rules[rule].rule, scenario.run);
}

std::shared_ptr<const Model> makeModel(const Scenario& scenario, const Model* previous) {
    validate(scenario);
    auto model = std::make_shared<Model>();
    model->scenario = scenario;
    const Scope changed = previous != nullptr ? changedScopes(scenario, previous->scenario) : Scope::Loop;
    const bool reuse = previous != nullptr && !overlap(changed, Scope::Loop);
    model->loop = reuse ? previous->loop : std::make_shared<Loop>(makeLoop(scenario));
    steadyStatesOf(*model->loop, scenario.run.setpoints); // a loop that is taken over has not met them
    for (size_t i = 0; i < scenario.rules.size(); ++i) {
        if (reuse && !overlap(changed, Scope::Timing) && i < previous->rules.size() &&
            isJudgedAlike(scenario, previous->scenario, i)) {
            model->rules.push_back(previous->rules[i]);
            model->rules.back().name = qt(ruleLabel(scenario, i));
        } else {
            model->rules.push_back(modelOfRule(*model->loop, scenario, i));
        }
    }
    return model;
}

Style ruleStyle(const std::vector<Rule>& rules, size_t rule) {
    const auto& kinds = ruleKinds();
    std::vector<bool> taken(kinds.size() + rules.size());
    std::vector<size_t> repeats;
    for (size_t i = 0; i < rules.size(); ++i) {
        const auto own =
            static_cast<size_t>(std::find(kinds.begin(), kinds.end(), &kindOf(rules[i])) - kinds.begin());
        if (taken[own])
            repeats.push_back(i);
        else if (i == rule)
            return ruleStyles[own % ruleStyles.size()];
        taken[own] = true;
    }
    size_t slot = 0;
    for (size_t i = 0; i < repeats.size() && repeats[i] <= rule; ++i) {
        slot = static_cast<size_t>(std::find(taken.begin(), taken.end(), false) - taken.begin());
        taken[slot] = true;
    }
    // A second round of the colours pairs each with another dash and marker.
    Style style = ruleStyles[(slot + 3 * (slot / ruleStyles.size())) % ruleStyles.size()];
    style.ink = ruleStyles[slot % ruleStyles.size()].ink;
    return style;
}

bool hasHalfSpace(const RuleModel& rule) {
    return !rule.trigger.cross.isZero(0);
}

} // namespace halfspace
