#include "core/model/sampling_period.h"
#include "core/trigger/kinds.h"
#include "core/words/time_units.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

/// Periodic sampling. Its certificate is the exact test of the sampled loop, not a Lyapunov bound.
class Periodic final : public RuleKind {
public:
    Periodic()
        : RuleKind({"periodic",
                    "Periodic",
                    "t − tₖ ≥ h",
                    {{"period", "h", "The time between transmissions, in s", false}}}) {}

    double defaultValue(const Loop& loop, const Rule& rule, const std::string& /*key*/) const override {
        return 0.5 * finiteScale(loop, bound(loop, rule));
    }

    double bound(const Loop& loop, const Rule& /*rule*/) const override { return largestStablePeriod(loop); }

    double reach(const Loop& loop, double bound) const override { return 1.2 * finiteScale(loop, bound); }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        const double period = rule.values.at("period");
        const bool stable = isStablePeriod(loop, period);
        return {stable,
                "h = " + prettyTime(period) + " gives the spectral radius " +
                    pretty(samplingRadius(loop, period)) + (stable ? " < 1" : " ≥ 1"),
                {},
                period};
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        Trigger trigger(loop.states());
        trigger.period = rule.values.at("period");
        return trigger;
    }

private:
    static double finiteScale(const Loop& loop, double bound) {
        return std::isinf(bound) ? -2 / loop.closedPoles[0].real() : bound;
    }
};

} // namespace

const RuleKind& periodicKind() {
    static const Periodic kind;
    return kind;
}

} // namespace halfspace
