#include "core/trigger/kinds.h"

namespace halfspace {
namespace {

/// Girard's rule: the directional margin g is saved up in η and may be spent later.
class Dynamic final : public RuleKind {
public:
    Dynamic()
        : RuleKind({"dynamic",
                    "Dynamic",
                    "η + θg ≤ 0, with dη/dt = −λη + g and g = σ xᵀWx − 2xᵀPBKe",
                    {directionalKind().mainParameter(),
                     {"theta", "θ", "The weight of the present margin against the saved one, in s"},
                     {"decay", "λ", "How fast the saved margin η leaks away, in 1/s"}},
                    true}) {}

    double defaultValue(const Loop& loop, const Rule& rule, const std::string& key) const override {
        if (key == "sigma")
            return directionalKind().defaultValue(loop, rule, key);
        if (key == "theta")
            return 1;
        return directionalKind().certify(loop, rule).decayRate.value_or(loop.bounds.sigmaMaxTight);
    }

    double bound(const Loop& loop, const Rule& rule) const override {
        return directionalKind().bound(loop, rule);
    }

    double reach(const Loop& loop, double bound) const override {
        return directionalKind().reach(loop, bound);
    }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        // d(V + η)/dt = −xᵀQx + σ xᵀWx − λη with η ≥ 0, and no event comes before g reaches zero.
        Certificate certificate = directionalKind().certify(loop, rule);
        const double decay = rule.values.at("decay");
        if (certificate.decayRate && decay == 0)
            return {false, "λ = 0 gives no decay rate", {}, certificate.minInterval};
        if (certificate.decayRate)
            certificate.decayRate = std::min(*certificate.decayRate, decay);
        return certificate;
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        Trigger trigger = directionalKind().trigger(loop, rule);
        trigger.gain = rule.values.at("theta");
        trigger.memory = Trigger::Memory::Integrating;
        trigger.decay = rule.values.at("decay");
        return trigger;
    }
};

} // namespace

const RuleKind& dynamicKind() {
    static const Dynamic kind;
    return kind;
}

} // namespace halfspace
