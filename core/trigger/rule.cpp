#include "core/trigger/rule.h"

#include "core/base/input_error.h"
#include "core/trigger/kinds.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {

const std::vector<const RuleKind*>& ruleKinds() {
    static const std::vector<const RuleKind*> kinds{&directionalKind(), &isotropicKind(), &envelopeKind(),
                                                    &dynamicKind(),     &periodicKind(),  &customKind()};
    return kinds;
}

const RuleKind& kindOf(const Rule& rule) {
    for (const RuleKind* kind : ruleKinds()) {
        if (kind->about().name == rule.kind)
            return *kind;
    }
    throw InputError("There is no rule of the kind \"" + rule.kind + "\".");
}

Rule withDefaults(const Loop& loop, Rule rule) {
    const RuleKind& kind = kindOf(rule);
    for (const Parameter& parameter : kind.about().parameters) {
        if (!rule.values.contains(parameter.key))
            rule.values.emplace(parameter.key, kind.defaultValue(loop, rule, parameter.key));
    }
    return rule;
}

Trigger makeTrigger(const Loop& loop, const Rule& rule) {
    Trigger trigger = kindOf(rule).trigger(loop, withDefaults(loop, rule));
    // A built-in rule that needs a condition has its deadband in that.
    trigger.deadband = trigger.when.empty() || kindOf(rule).about().isTyped ? rule.deadband : 0.0;
    trigger.check = rule.check;
    trigger.isSelfTriggered = rule.isSelfTriggered;
    trigger.minInterval = rule.minInterval;
    trigger.maxInterval = rule.maxInterval;
    if (!(std::max(trigger.gain, 1.0) * (trigger.state.cwiseAbs() + trigger.cross.cwiseAbs()).maxCoeff() <
          1e270))
        throw InputError("A parameter of the " + rule.kind + " rule is too large for double precision.");
    return trigger;
}

Certificate certify(const Loop& loop, const Rule& rule) {
    return kindOf(rule).certify(loop, withDefaults(loop, rule));
}

double reachOf(const Loop& loop, const Rule& rule) {
    const RuleKind& kind = kindOf(rule);
    if (kind.about().isTyped) { // only its user knows the scale of σ
        const double sigma = mainValue(withDefaults(loop, rule));
        return !rule.grid.empty() ? rule.grid[1] : sigma > 0 ? roundAtLeast(2 * std::min(sigma, 1e299)) : 1.0;
    }
    return kind.reach(loop, kind.bound(loop, rule));
}

double mainValue(const Rule& rule) {
    return rule.values.at(kindOf(rule).mainParameter().key);
}

Certificate certifyBelow(const std::string& symbol, double value, double bound) {
    Certificate certificate;
    certificate.certified = value < bound;
    std::string left;
    std::string right;
    for (int digits = 4; digits <= 12 && left == right && (digits == 4 || value != bound); ++digits) {
        left = pretty(value, digits);
        right = pretty(bound, digits);
    }
    certificate.reason = symbol + " = " + left + (certificate.certified ? " < " : " ≥ ") + right;
    if (certificate.certified && std::isfinite(bound))
        certificate.reason += " (" + pretty(100 * (1 - value / bound), 3) + " % margin)";
    return certificate;
}

Certificate withoutZeno(const Loop& loop, Certificate certificate) {
    if (certificate.certified && certificate.minInterval == 0.0)
        return {false, "σ = 0 allows Zeno behaviour", {}, 0.0};
    if (loop.hasSeveralNodes()) // the bound is that of one node
        certificate.minInterval.reset();
    return certificate;
}

} // namespace halfspace
