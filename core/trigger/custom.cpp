#include "core/trigger/kinds.h"

namespace halfspace {
namespace {

/// A condition that the user types; see Condition.
class Custom final : public RuleKind {
public:
    Custom()
        : RuleKind({.name = "custom",
                    .title = "Typed",
                    .condition = "a condition that you type",
                    .parameters = {{"sigma", "σ", "The number that the condition calls sigma"}},
                    .isTyped = true}) {}

    double defaultValue(const Loop& /*loop*/, const Rule& /*rule*/,
                        const std::string& /*key*/) const override {
        return 0.1;
    }

    double bound(const Loop& /*loop*/, const Rule& /*rule*/) const override { return 0; }
    double reach(const Loop& /*loop*/, double /*bound*/) const override { return 1; }

    Certificate certify(const Loop& /*loop*/, const Rule& /*rule*/) const override {
        return {false, "a typed rule has no certificate", {}, {}};
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        Trigger trigger(loop.states());
        trigger.when = rule.when.empty() ? "norm(e) >= sigma*norm(x)" : rule.when;
        trigger.sigma = rule.values.at("sigma");
        trigger.parameters = rule.parameters;
        trigger.etaRate = rule.etaRate;
        trigger.eta0 = rule.eta0;
        if (!rule.etaRate.empty())
            trigger.memory = Trigger::Memory::Typed;
        return trigger;
    }
};

} // namespace

const RuleKind& customKind() {
    static const Custom kind;
    return kind;
}

} // namespace halfspace
