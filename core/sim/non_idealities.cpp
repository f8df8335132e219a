#include "core/sim/non_idealities.h"

#include "core/sim/run_keys.h"

#include <algorithm>

namespace halfspace {
namespace {

std::vector<std::string> thosePresent(std::initializer_list<std::pair<bool, const char*>> candidates,
                                      std::vector<std::string> names = {}) {
    for (const auto& [isPresent, name] : candidates) {
        if (isPresent)
            names.emplace_back(name);
    }
    return names;
}

} // namespace

std::vector<std::string> nonIdealitiesOf(const Plant& plant, const RunSettings& settings) {
    std::vector<std::string> ofLink;
    for (const Key& key : keysToRead(settings.network)) {
        if (*key.nonIdeality != 0 && key.isSet() &&
            std::ranges::find(ofLink, key.nonIdeality) == ofLink.end())
            ofLink.emplace_back(key.nonIdeality);
    }
    const bool isDisturbed = std::any_of(settings.disturbances.begin(), settings.disturbances.end(),
                                         [](const Disturbance& d) { return !d.by.isZero(0); });
    return thosePresent({{isDisturbed, "a disturbance"},
                         {settings.sensor.isNoisy(), "sensor noise"},
                         {plant.inputLimit.size() > 0, "an input limit"},
                         {settings.observer.exists(), "an observer"},
                         {plant.hasFormulas(), "the plant's formulas"}},
                        std::move(ofLink));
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
    return {.x0 = settings.x0,
            .horizon = settings.horizon,
            .timing = settings.timing,
            .step = settings.step,
            .kicks = settings.kicks,
            .setpoints = settings.setpoints};
}

Rule idealised(Rule rule) {
    rule.deadband = rule.minInterval = 0;
    rule.maxInterval.reset();
    return rule;
}

} // namespace halfspace
