#include "core/sweep/suggestions.h"

#include "core/base/overloaded.h"
#include "core/scenario/scenario_keys.h"
#include "core/study/ideal_loop.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"

#include <algorithm>
#include <cmath>

namespace halfspace {
namespace {

/// About the frequency up to which the feedback acts: from the poles that it moves, and their total shift.
double feedbackRate(const Loop& loop) {
    double rate = std::abs(loop.BK.trace());
    for (const auto& pole : loop.closedPoles) {
        if ((loop.openPoles.array() - pole).abs().minCoeff() > 0.2 * std::abs(pole))
            rate = std::max(rate, std::abs(pole));
    }
    return std::max(rate, -loop.closedPoles[0].real());
}

/// The entry of K that shifts the poles most, or a gain of another form. A law has none.
std::string strongestGainKey(const Scenario& scenario) {
    const ControllerSettings& controller = scenario.controller;
    if (!controller.law.empty())
        return {};
    if (!controller.pid.empty())
        return "controller.pid.kp";
    if (!controller.num.empty())
        return "controller.num." + std::to_string(controller.num.size());
    const bool isDirect = !controller.matrices.D.isZero(0) || controller.matrices.C.size() == 0;
    const Matrix& gain = !controller.isDynamic() ? scenario.K
                         : isDirect              ? controller.matrices.D
                                                 : controller.matrices.C;
    const Matrix shifts = scenario.K.cwiseProduct(scenario.plant.B.transpose()).cwiseAbs();
    Index row = 0;
    Index column = 0;
    (shifts.isZero(0) ? Matrix(gain.cwiseAbs()) : shifts).maxCoeff(&row, &column);
    const std::string name = !controller.isDynamic() ? "K" : isDirect ? "Dc" : "Cc";
    return "controller." + name + "." + std::to_string(row + 1) + "." + std::to_string(column + 1);
}

SweepAxis suggestedAxis(const Scenario& scenario, const Loop& loop, const std::string& key, size_t steps) {
    const auto between = [&](double first, double last) {
        return SweepAxis{key, roundedToDigits(first, 6), roundedToDigits(last, 6), steps + 1};
    };
    const auto aboveZero = [&](double last) {
        return SweepAxis{key, roundedToDigits(last / static_cast<double>(steps), 6), roundedToDigits(last, 6),
                         steps};
    };
    const auto is = [&](const char* name) { return key.ends_with(name); };
    const double reaction = 1 / feedbackRate(loop);
    const double start = scenario.run.x0.isZero(0) ? 1 : scenario.run.x0.lpNorm<Eigen::Infinity>();
    if (const auto rule = ruleOfKey(key); rule && key == mainParameterKey(scenario, *rule))
        return aboveZero(roundedToDigits(reachOf(loop, scenario.rules[*rule]), 2));
    if (key == "network.delay" || key == "network.jitter") // an unstable plant bears less
        return between(
            0, roundedToDigits((loop.openPoles[0].real() * reaction > 0.1 ? 0.85 : 1.7) * reaction, 1));
    if (key.starts_with("network.loss"))
        return between(0, key == "network.loss" ? 0.5 : 1);
    if (key == "network.max_losses")
        return {key, 0, 10, 11};
    if (key == "agents.count")
        return {key, 2, 12, 11};
    if (key == "network.airtime")
        return between(0, roundAtMost(reaction / nodeCountOf(loop)));
    if (key == "network.retry" || (ruleOfKey(key) && (is("_interval") || is(".check"))))
        return aboveZero(roundAtLeast((is("max_interval") ? 4 : 1) * reaction));
    if (key == "sensor.noise" || (ruleOfKey(key) && is(".deadband")))
        return between(0, roundAtMost(start / (key == "sensor.noise" ? 100 : 10)));
    if (key == "run.seed")
        return between(1, static_cast<double>(steps + 1));
    if (key.starts_with("run.x0.")) { // beyond the start, the study's box, and the start's level of V
        const Index i = stateOfStartKey(scenario, key);
        const Vector x0 = deviationOf(loop, scenario.run.x0);
        const Vector& box = scenario.study.box;
        const double size = std::max({std::abs(scenario.run.x0[i]), box[i % box.size()],
                                      std::sqrt(x0.dot(loop.P * x0) / loop.P(i, i))});
        const double half = size > 0 && size < 1e300 ? roundedToDigits(3 * size, 1) : 1.0;
        return between(-half, half);
    }
    const double value = presentValue(scenario, loop, key).value_or(0);
    if (value == 0 && key == "plant.input_limit")
        return aboveZero(roundAtLeast(std::max(1e-9, start * loop.K.cwiseAbs().rowwise().sum().maxCoeff())));
    if (value == 0)
        return between(key.starts_with("plant.") || key.starts_with("controller.") ? -1 : 0, 1);
    const double middle = roundedToDigits(std::clamp(value, -1e300, 1e300), 2);
    return between(std::min(middle / 2, 2 * middle), std::max(middle / 2, 2 * middle));
}

} // namespace

std::vector<SuggestedMap> suggestedMaps(const Scenario& scenario, std::size_t rule) {
    const Plant& plant = scenario.plant;
    const std::string own = mainParameterKey(scenario, rule);
    const std::string symbol = kindOf(scenario.rules[rule]).mainParameter().symbol;
    const std::string prefix = "rule." + std::to_string(rule + 1) + ".";
    const std::vector<double>& losses = scenario.run.network.losses;
    const std::string loss =
        losses.empty()
            ? "network.loss"
            : "network.loss." + std::to_string(std::ranges::max_element(losses) - losses.begin() + 1);
    const std::string gain = strongestGainKey(scenario);
    std::vector<SuggestedMap> maps{
        {symbol + " and delay", {own, "network.delay"}},
        {symbol + " and gain", {own, gain}},
        {symbol + " and loss", {own, loss}},
        {symbol + " and deadband", {own, prefix + "deadband"}},
        {"Delay and loss", {"network.delay", loss}},
        {"Delay and min. inter-event time", {"network.delay", prefix + "min_interval"}},
        {symbol + " alone", {own}},
        {"Delay alone", {"network.delay"}}};
    const std::string& kind = scenario.rules[rule].kind;
    // Two kinds are Zeno under any delay. A typed threshold may be absolute, and then a run that grows takes
    // seconds.
    if (!gain.empty() &&
        (kind == "envelope" || (kind == "directional" && plant.states() == 1) || kind == "custom"))
        std::swap(maps[0], maps[1]);
    for (const auto& [name, value] : plant.dynamics.parameters)
        maps.push_back({std::string(symbol).append(" and ").append(name), {own, "plant.parameters." + name}});
    if (scenario.agents.exist() || scenario.nodes.size() > 1)
        maps.push_back({symbol + " and airtime", {own, "network.airtime"}});
    if (scenario.run.x0.size() > 1) {
        const bool startMatters = plant.hasFormulas() || gain.empty() || plant.inputLimit.size() > 0;
        maps.insert(startMatters ? maps.begin() : maps.begin() + 6, {"Starts", {"run.x0.1", "run.x0.2"}});
    }
    std::erase_if(maps, [](const SuggestedMap& map) { return map.keys.back().empty(); });
    return maps;
}

std::vector<std::string> numbersOfRuns(const Scenario& scenario) {
    constexpr Index mostPerSide = 6;
    Scenario copy = scenario;
    std::vector<std::string> keys;
    for (const KeyTable& table : keyTables(copy)) {
        if (overlap(table.scope, Scope::Study | Scope::Gate | Scope::Report))
            continue;
        for (const Key& key : table.keys) {
            const std::string path = table.pathOf(key);
            const bool isAbsent = (path == "controller.K" && key.presence == Key::Presence::Computed) ||
                                  (path == "agents.count" && scenario.agents.shape.empty());
            if (isAbsent || key.scope == Scope::Grid ||
                path == "network.chain") // one entry cannot move alone
                continue;
            const auto addRow = [&](const std::string& row, Index size) {
                for (Index i = 1; i <= std::min(size, 2 * mostPerSide); ++i)
                    keys.push_back(row + "." + std::to_string(i));
            };
            const auto matrix = [&](Matrix* m) {
                const bool isWeight = m == &copy.Q || path.starts_with("cost.");
                for (Index i = 1; i <= std::min(m->rows(), mostPerSide); ++i) {
                    for (Index j = isWeight ? i : 1; j <= std::min(m->cols(), mostPerSide); ++j) {
                        if (i != j || m != &copy.agents.graph)
                            keys.push_back(path + "." + std::to_string(i) + "." + std::to_string(j));
                    }
                }
            };
            const auto named = [&](std::map<std::string, double>* values) {
                for (const auto& [name, value] : *values)
                    keys.push_back(std::string(path).append(".").append(name));
            };
            const auto numbers = [&](std::map<std::string, MatrixValue>* values) {
                for (const auto& [name, parameter] : *values) {
                    if (parameter.value.size() == 1)
                        keys.push_back(std::string(path).append(".").append(name));
                }
            };
            const auto single = [&] { keys.push_back(path); };
            std::visit(Overloaded{[&](double*) { single(); }, [&](std::optional<double>*) { single(); },
                                  [&](Key::InMap) { single(); }, [&](const Key::Whole&) { single(); },
                                  [&](Key::OneOrEach) { single(); },
                                  [&](Vector* v) { addRow(path, v->size()); },
                                  [&](std::vector<double>* v) { addRow(path, std::ssize(*v)); }, matrix,
                                  named, numbers, [](const auto&) {}},
                       key.field);
        }
    }
    return keys;
}

SweepAxes suggestedAxes(const Scenario& scenario, const Loop& loop, const std::vector<std::string>& keys) {
    const size_t steps = (keys.size() == 1 ? 200 : 50) / (loop.states() > 10 ? 2 : 1);
    SweepAxes axes(keys.size());
    std::transform(keys.begin(), keys.end(), axes.begin(),
                   [&](const std::string& key) { return suggestedAxis(scenario, loop, key, steps); });
    return axes;
}

SweepAxes axesOf(const Scenario& scenario, const Loop& loop) {
    if (!scenario.sweep.empty())
        return readAxes(scenario, scenario.sweep);
    return suggestedAxes(scenario, loop, suggestedMaps(scenario, 0).front().keys);
}

} // namespace halfspace
