#pragma once

#include "core/study/monte_carlo.h"

namespace halfspace {

/// The energy, in mJ, that a battery-powered sensor node spends on one mission. A mission is one run, of
/// length T and with N transmissions.
struct MissionEnergy {
    double radioMj;  ///< N·(energy of a transmission)/(1 − chargedLoss())
    double baseMj;   ///< sensing and idling
    double checksMj; ///< T·(checks per second of all nodes)·(energy of a check); 0 if the sensor sleeps
    double missions; ///< (battery capacity)·(1 − fade)/totalMj()

    double totalMj() const { return radioMj + baseMj + checksMj; }
};

/// The probability of loss by which the radio's energy is raised. It is energy.packetLoss, or 0 if the
/// simulated link loses packets, because N then includes the lost packets and the retries.
double chargedLoss(const Scenario& scenario);

/// The energy of each rule, with its mean number of events as N. `study` must be the scenario's runStudy().
std::vector<MissionEnergy> missionEnergies(const Loop& loop, const Scenario& scenario,
                                           const std::vector<RuleStudy>& study);

} // namespace halfspace
