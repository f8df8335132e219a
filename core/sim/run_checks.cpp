#include "core/sim/run_checks.h"

#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/model/wording.h"
#include "core/trigger/rule_checks.h"

namespace halfspace {

void validateRunShapes(const RunSettings& settings, Index states) {
    requireShape(settings.x0, states, 1, "run.x0", "one entry for each state");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireShape(settings.kicks[i].by, states, 1, "run.kicks." + std::to_string(i + 1) + ".by",
                     "one entry for each state");
}

void validateStepCount(double horizon, double step, const std::string& key) {
    if (horizon / step > static_cast<double>(limits::steps) * (1 + 1e-13))
        throw InputError("A horizon of " + pretty(horizon) + " s takes " + pretty(horizon / step) +
                             " steps of " + pretty(step) + " s; the limit is 1e8 steps a run.",
                         {key});
}

void validate(const RunSettings& settings, Index states) {
    validateRunShapes(settings, states);
    requirePositive(settings.horizon, "run.horizon");
    requirePositive(settings.step, "run.step");
    if (settings.timing != Timing::Continuous)
        validateStepCount(settings.horizon, settings.step, "run.step");
    for (size_t i = 0; i < settings.kicks.size(); ++i)
        requireNotNegative(settings.kicks[i].time, "run.kicks." + std::to_string(i + 1) + ".time");
}

void validate(const Rule& rule, const RunSettings& settings, const std::string& key) {
    validate(rule, key);
    if (const auto period = rule.values.find("period"); period != rule.values.end()) {
        const double interval =
            std::max(period->second, settings.timing == Timing::Continuous ? 0 : settings.step);
        if (settings.horizon / interval > static_cast<double>(limits::events + 1) * (1 + 1e-13))
            throw InputError("A period of " + pretty(period->second) + " s makes " +
                                 pretty(settings.horizon / interval) +
                                 " events; the limit is 1e6 events a run.",
                             {key + ".period"});
    }
}

} // namespace halfspace
