#pragma once

#include "core/scenario/scenario.h"

namespace halfspace {

inline constexpr std::size_t mostSweepPoints = 1'000'000;

/// Evenly spaced values of one number of a scenario.
struct SweepAxis {
    std::string key; ///< as in --set
    double first = 0;
    double last = 1;
    std::size_t points = 1;

    double at(std::size_t index) const;
    std::vector<double> values() const;
    /// Whether the number belongs neither to a rule nor to the settings of a run.
    bool changesLoop() const;
    /// KEY=FIRST:LAST:POINTS
    std::string text() const;
    bool operator==(const SweepAxis&) const = default;
};
using SweepAxes = std::vector<SweepAxis>;

/// Reads one or two texts of the form KEY=FIRST:LAST:POINTS, and spells their keys as BoundNumber does.
/// Throws InputError, at sweep.vary, unless they are different numbers of the scenario.
SweepAxes readAxes(const Scenario& scenario, const std::vector<std::string>& texts);
std::vector<std::string> axisTexts(const SweepAxes& axes);

/// The index of the rule that a key belongs to.
std::optional<std::size_t> ruleOfKey(const std::string& key);
/// Such as "rule.2.sigma".
std::string mainParameterKey(const Scenario& scenario, std::size_t rule);

/// The scenario's value of a number, or the default that stands for it.
std::optional<double> presentValue(const Scenario& scenario, const Loop& loop, const std::string& key);

/// What a number is called on an axis, such as "Delay (s)" or "K₁₂".
std::string numberTitle(const Scenario& scenario, const std::string& key);

/// The place in x₀, from 0, of run.x0.STATE or run.x0.AGENT.STATE.
Index stateOfStartKey(const Scenario& scenario, const std::string& key);

} // namespace halfspace
