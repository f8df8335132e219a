#pragma once

#include "core/scenario/scenario.h"

#include <array>

/// Names that the scenario reader, the writer and the editors share.
namespace halfspace {

inline constexpr int scenarioFormat = 2;

/// In the order of Timing.
inline const std::vector<std::string> timingNames{"continuous", "sampled", "euler"};

struct EnergyKey {
    const char* key;
    double EnergyBudget::*member;
};

inline constexpr std::array energyKeys{
    EnergyKey{"transmit_mj", &EnergyBudget::transmitMj},
    EnergyKey{"base_mj", &EnergyBudget::baseMj},
    EnergyKey{"check_uj", &EnergyBudget::checkUj},
    EnergyKey{"checks_per_second", &EnergyBudget::checksPerSecond},
    EnergyKey{"battery_kj", &EnergyBudget::batteryKj},
    EnergyKey{"packet_loss", &EnergyBudget::packetLoss},
    EnergyKey{"battery_fade", &EnergyBudget::batteryFade},
};

} // namespace halfspace
