#pragma once

#include "core/study/monte_carlo.h"

namespace halfspace {

/// What one run of the horizon costs a battery-powered node.
struct MissionEnergy {
    double radioMj;  ///< N·transmit/(1 − chargedLoss())
    double baseMj;   ///< sensing and idling
    double checksMj; ///< T·checks per second·cost of a check; a rule that goes by the clock makes none
    double missions; ///< per battery, after fade

    double totalMj() const { return radioMj + baseMj + checksMj; }
};

/// The budget's packet loss; 0 if the link loses packets itself, since N then counts the lost ones and
/// retries.
double chargedLoss(const Scenario& scenario);

/// For each rule, from its mean number of events.
std::vector<MissionEnergy> missionEnergies(const Loop& loop, const Scenario& scenario,
                                           const std::vector<RuleStudy>& study);

} // namespace halfspace
