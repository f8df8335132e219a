#include "core/sim/non_idealities.h"

#include <algorithm>

namespace halfspace {
namespace {

std::vector<std::string> thosePresent(std::initializer_list<std::pair<bool, const char*>> candidates) {
    std::vector<std::string> names;
    for (const auto& [isPresent, name] : candidates) {
        if (isPresent)
            names.emplace_back(name);
    }
    return names;
}

} // namespace

std::vector<std::string> nonIdealitiesOf(const Plant& plant, const RunSettings& settings) {
    const Network& network = settings.network;
    const bool isDisturbed = std::any_of(settings.disturbances.begin(), settings.disturbances.end(),
                                         [](const Disturbance& d) { return !d.by.isZero(0); });
    return thosePresent({{network.delay > 0 || network.jitter > 0, "delay"},
                         {network.loss > 0 || !network.drop.empty(), "lost packets"},
                         {isDisturbed, "a disturbance"},
                         {settings.sensor.isNoisy(), "sensor noise"},
                         {plant.inputLimit.size() > 0, "an input limit"},
                         {settings.observer.exists(), "an observer"},
                         {plant.hasFormulas(), "the plant's formulas"}});
}

std::vector<std::string> nonIdealitiesOf(const Rule& rule) {
    return thosePresent({{rule.deadband > 0, "a deadband"},
                         {rule.minInterval > 0, "a minimum inter-event time"},
                         {rule.maxInterval.has_value(), "a maximum inter-event time"}});
}

Plant idealised(Plant plant) {
    plant.inputLimit.resize(0);
    plant.dynamics = {};
    return plant;
}

RunSettings idealised(const RunSettings& settings) {
    return {settings.x0, settings.horizon, settings.timing, settings.step, settings.kicks};
}

Rule idealised(Rule rule) {
    rule.deadband = rule.minInterval = 0;
    rule.maxInterval.reset();
    return rule;
}

} // namespace halfspace
