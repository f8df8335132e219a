#include "core/trigger/rule_checks.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/trigger/rule_keys.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <algorithm>
#include <cmath>

namespace halfspace {
namespace {

void validateGrid(const Rule& rule, const std::string& key) {
    const auto& grid = rule.grid;
    if (grid.empty())
        return;
    const bool mayBeZero = kindOf(rule).mainParameter().mayBeZero;
    if (grid.size() != 3 || !(grid[0] > 0 || (mayBeZero && grid[0] == 0)) || !(grid[1] > grid[0]) ||
        !std::isfinite(grid[1]) || !(grid[2] >= 2 && grid[2] <= 10000) || grid[2] != std::floor(grid[2]))
        throw InputError("grid must be [first, last, points], with a valid first value below the last and "
                         "2 to 10000 points.",
                         {key});
}

void validateTypedParts(const Rule& rule, const std::string& key) {
    const char* given = !rule.parameters.empty() ? "parameters" : !rule.etaRate.empty() ? "eta_rate" : "eta0";
    if (!kindOf(rule).about().isTyped &&
        (!rule.parameters.empty() || !rule.etaRate.empty() || rule.eta0 != 0))
        throw InputError(std::string("Only a rule of the kind custom takes ") + given + ".",
                         {key + "." + given});
    requireShape(Matrix::Constant(1, 1, rule.eta0), 1, 1, key + ".eta0", "");
    if (rule.eta0 != 0 && rule.etaRate.empty())
        throw InputError("eta0 is the start of eta, which needs its eta_rate.", {key + ".eta0"});
    if (!rule.parameters.empty())
        requireCount(std::ssize(rule.parameters), limits::states, "parameters", key + ".parameters");
    for (const auto& [name, parameter] : rule.parameters)
        requireShape(parameter.value, std::max<Index>(1, parameter.value.rows()),
                     std::max<Index>(1, parameter.value.cols()),
                     std::string(key).append(".parameters.").append(name), "a number or a matrix");
}

} // namespace

void validate(const Rule& rule, const std::string& key) {
    validateRanges(keysToRead(rule), key);
    const auto isGiven = [&](const Parameter& parameter) { return rule.values.contains(parameter.key); };
    if (std::ranges::count_if(kindOf(rule).about().parameters, isGiven) < std::ssize(rule.values))
        throw InputError("The " + rule.kind + " rule was given a parameter that it does not have.", {key});
    validateGrid(rule, key + ".grid");
    if (rule.maxInterval && *rule.maxInterval < rule.minInterval)
        throw InputError("max_interval must not be below min_interval, but " + pretty(*rule.maxInterval) +
                             " < " + pretty(rule.minInterval) + ".",
                         {key + ".max_interval"});
    if (rule.on != Watched::State && !kindOf(rule).about().hasWatched)
        throw InputError("Only an isotropic rule can watch the output or the input.", {key + ".on"});
    if (!rule.when.empty() && !kindOf(rule).about().isTyped)
        throw InputError("Only a rule of the kind custom takes a condition.", {key + ".when"});
    if (rule.kind == "periodic" && (rule.check || rule.isSelfTriggered))
        throw InputError(std::string("Periodic sampling checks nothing, so it takes no ") +
                             (rule.check ? "check." : "self_triggered."),
                         {key + (rule.check ? ".check" : ".self_triggered")});
    validateTypedParts(rule, key);
}

} // namespace halfspace
