#include "core/study/energy.h"

#include "core/study/ideal_loop.h"

namespace halfspace {

double chargedLoss(const Scenario& scenario) {
    const Network& network = scenario.run.network;
    return network.losesPackets() ? 0.0 : scenario.energy.packetLoss;
}

std::vector<MissionEnergy> missionEnergies(const Loop& loop, const Scenario& scenario,
                                           const std::vector<RuleStudy>& study) {
    const EnergyBudget& budget = scenario.energy;
    const double nodes = nodeCountOf(loop);
    std::vector<MissionEnergy> energies;
    for (size_t rule = 0; rule < study.size(); ++rule) {
        const Rule& own = scenario.rules[rule];
        const bool checks = !own.isSelfTriggered && (!makeTrigger(loop, own).period || own.deadband > 0);
        const double rate = nodes * (own.check ? 1 / *own.check : budget.checksPerSecond);
        MissionEnergy energy{};
        energy.radioMj = study[rule].eventsMean * budget.transmitMj / (1 - chargedLoss(scenario));
        energy.baseMj = budget.baseMj;
        energy.checksMj = checks ? scenario.run.horizon * rate * budget.checkUj / 1e3 : 0.0;
        energy.missions = budget.batteryKj * 1e6 * (1 - budget.batteryFade) / energy.totalMj();
        energies.push_back(energy);
    }
    return energies;
}

} // namespace halfspace
