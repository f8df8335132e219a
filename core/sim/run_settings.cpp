#include "core/sim/run_settings.h"

#include <algorithm>

namespace halfspace {

bool Network::losesPackets() const {
    const bool byChance = losses.empty() ? loss > 0 : *std::max_element(losses.begin(), losses.end()) > 0;
    return (byChance || !drop.empty()) && maxLosses != 0;
}

bool Network::losesAtRandom() const {
    const auto isUncertain = [](double chance) { return chance > 0 && chance < 1; };
    const std::vector<double> all = chances();
    return losesPackets() && (std::any_of(all.begin(), all.end(), isUncertain) ||
                              std::any_of(chain.data(), chain.data() + chain.size(), isUncertain));
}

} // namespace halfspace
