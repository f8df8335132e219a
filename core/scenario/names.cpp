#include "core/scenario/names.h"

#include "core/words/markup.h"
#include "core/words/wording.h"

#include <algorithm>

namespace halfspace {

std::string stateLabel(const Scenario& scenario, Index state) {
    const Index own = scenario.plant.states();
    if (scenario.agents.exist() && own > 0)
        return "Agent " + std::to_string(state / own + 1) +
               (own > 1 ? ", " + plantStateLabel(scenario, state % own) : "");
    return state < own ? plantStateLabel(scenario, state) : "xc" + subscript(state - own + 1);
}

std::string plantStateLabel(const Scenario& scenario, Index state) {
    const auto index = static_cast<size_t>(state);
    const std::string given = index < scenario.stateNames.size() ? scenario.stateNames[index] : "";
    return given.empty() || given == "x" + std::to_string(state + 1) ? "x" + subscript(state + 1) : given;
}

std::string ruleLabel(const Scenario& scenario, size_t rule) {
    const Rule& own = scenario.rules[rule];
    if (!own.name.empty())
        return own.name;
    const auto alike = [&](const Rule& other) { return other.kind == own.kind && other.name.empty(); };
    const auto begin = scenario.rules.begin();
    const std::string& title = kindOf(own).about().title;
    if (std::count_if(begin, scenario.rules.end(), alike) == 1)
        return title;
    return title + " " + std::to_string(std::count_if(begin, begin + static_cast<Index>(rule) + 1, alike));
}

std::string stateName(const Scenario& scenario, Index state) {
    return plainText(stateLabel(scenario, state));
}

std::string ruleName(const Scenario& scenario, size_t rule) {
    return plainText(ruleLabel(scenario, rule));
}

std::string stateUnit(const Scenario& scenario, Index state) {
    const auto index = static_cast<size_t>(scenario.agents.exist() ? state % scenario.plant.states() : state);
    return index < scenario.stateUnits.size() ? scenario.stateUnits[index] : "";
}

std::string withUnit(const std::string& text, const std::string& unit) {
    return unit.empty() ? text : text + " (" + unit + ")";
}

std::vector<std::string> remarksOnNames(const Scenario& scenario) {
    std::vector<std::string> remarks;
    const auto check = [&](const std::string& typed) {
        for (const std::string& remark : readMarkup(typed).remarks) {
            if (std::find(remarks.begin(), remarks.end(), remark) == remarks.end())
                remarks.push_back(remark);
        }
    };
    check(scenario.title);
    std::for_each(scenario.stateNames.begin(), scenario.stateNames.end(), check);
    std::for_each(scenario.stateUnits.begin(), scenario.stateUnits.end(), check);
    for (const Rule& rule : scenario.rules)
        check(rule.name);
    return remarks;
}

} // namespace halfspace
