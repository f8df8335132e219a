#pragma once

#include "core/base/job.h"
#include "core/scenario/scenario.h"

#include <optional>

namespace halfspace {

/// A plant with more states than this gets fewer trials.
inline constexpr Index largePlant = 30;

/// A rule with the setting that was chosen for it.
struct FittedRule {
    /// The better, the later.
    enum class Grade {
        Untouched,   ///< no setting has a certificate
        Busy,        ///< certified, but over the budget
        Uncertified, ///< in place of a certified setting whose events would fill the timeline
        Sluggish,    ///< certified and within the budget, but J is over three times the periodic J
        Good
    };

    Rule rule{};
    Grade grade = Grade::Untouched;
    std::optional<int> events{}; ///< from x₀; nothing if the trial was broken off
    bool isSpaced =
        false; ///< every certified setting chatters, so the rule was given a minimum inter-event time
    double costRatio = 1; ///< its J divided by the periodic J, where it meets the budget
};

struct FittedRules {
    std::vector<FittedRule> rules;
    int periodicEvents = 0;
    int patience = 0; ///< a trial is broken off after so many events
};

/// A typed rule, or one that watches outputs, has no certificate to go by.
bool isFittable(const Rule& rule);

/// Tries a few settings of each rule against periodic sampling at that period. A rule may send 1.5 times as
/// often.
FittedRules fitRules(const Loop& loop, const std::vector<Rule>& rules, const RunSettings& run, double period,
                     const Job* job);

} // namespace halfspace
