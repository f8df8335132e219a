#pragma once

#include "core/study/monte_carlo.h"

#include <optional>

namespace halfspace {

/// The slowest clock whose J is no greater than a rule's, in the same loop and from the same starts. If there
/// is none, it is the nearest clock: the slowest whose J is within 2 % of the least that any clock has.
struct PeriodicBaseline {
    std::optional<double> events; ///< its transmissions; none if the rule or every clock fails
    double period = 0;
    double mostTried = 0;  ///< the transmissions at which the search ends; 0 if the rule itself fails
    double excessCost = 0; ///< the nearest clock's J over the rule's, less 1; 0 if the clock is as good
};

/// One for each rule, from x₀. J is not monotone in the period, so clocks are tried from the slowest on, a
/// few per cent apart, and the last step is bisected. A clock that fails does not count.
std::vector<PeriodicBaseline> runPeriodicBaselines(const Loop& loop, const Scenario& scenario,
                                                   const Job* job = nullptr);

/// The same for the mean J over the study's runs, or over the first so many.
inline constexpr std::int64_t mostPeriodicBaselineRuns = 100;
std::vector<PeriodicBaseline> studyPeriodicBaselines(const Loop& loop, const Scenario& scenario,
                                                     int threads = 0, const Job* job = nullptr);

} // namespace halfspace
