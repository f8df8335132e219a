#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

/// Names as they were typed, formulas and all, for figures to typeset. stateName() and ruleName() are the
/// same as plain text.
std::string stateLabel(const Scenario& scenario, Index state);
/// The same for a state of the plant alone, which is one agent's.
std::string plantStateLabel(const Scenario& scenario, Index state);
std::string ruleLabel(const Scenario& scenario, size_t rule);

/// Empty if the state has none.
std::string stateUnit(const Scenario& scenario, Index state);

/// "θ (rad)", or the text alone if the unit is empty.
std::string withUnit(const std::string& text, const std::string& unit);

/// A sentence for each formula in the title, a name or a unit that cannot be read.
std::vector<std::string> remarksOnNames(const Scenario& scenario);

} // namespace halfspace
