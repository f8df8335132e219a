#pragma once

#include "core/study/monte_carlo.h"

#include <optional>

namespace halfspace {

/// The periodic baseline at equal cost: the longest sampling period whose J is no greater than a rule's, in
/// the same loop and from the same initial states. If there is none, the nearest period stands in. That is
/// the longest one whose J is within 2 % of the least J of any period.
struct PeriodicBaseline {
    std::optional<double> events; ///< its transmissions; none if the rule or every period fails
    double period = 0;
    double mostTried = 0;  ///< the transmissions at which the search ends; 0 if the rule itself fails
    double excessCost = 0; ///< J(nearest period)/J(rule) − 1; 0 if the period is as good
};

/// The baseline of each rule, from x₀. J is not monotone in the period, so periods are tried from the
/// longest down, a few per cent apart, and the last step is bisected. A period whose run fails does not
/// count.
std::vector<PeriodicBaseline> runPeriodicBaselines(const Loop& loop, const Scenario& scenario,
                                                   const Job* job = nullptr);

/// The same for the mean J over the study's runs, or over the first so many.
inline constexpr std::int64_t mostPeriodicBaselineRuns = 100;
std::vector<PeriodicBaseline> studyPeriodicBaselines(const Loop& loop, const Scenario& scenario,
                                                     int threads = 0, const Job* job = nullptr);

} // namespace halfspace
