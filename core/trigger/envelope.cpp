#include "core/trigger/kinds.h"

namespace halfspace {
namespace {

/// Mazo's rule: V stays under an exponential that restarts at each event.
class Envelope final : public RuleKind {
public:
    Envelope()
        : RuleKind({"envelope",
                    "Envelope",
                    "V(x) > V(x(tₖ))·exp(−α(t − tₖ))",
                    {{"alpha", "α", "The decay rate that V must keep between events, in 1/s"}}}) {}

    double defaultValue(const Loop& loop, const Rule& rule, const std::string& /*key*/) const override {
        return bound(loop, rule) / 2;
    }

    double bound(const Loop& loop, const Rule& /*rule*/) const override { return loop.bounds.sigmaMaxTight; }

    double reach(const Loop& /*loop*/, double bound) const override { return 1.2 * bound; }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        const double alpha = rule.values.at("alpha");
        if (alpha == 0)
            return {false, "α = 0 asks for no decay", {}, {}};
        Certificate certificate = certifyBelow("α", alpha, bound(loop, rule));
        if (certificate.certified) {
            certificate.decayRate = alpha;
            // V̇ ≤ −αV holds at least until a directional rule with σ = bound − α would fire.
            const Rule directional{.values = {{"sigma", bound(loop, rule) - alpha}}};
            certificate.minInterval = directionalKind().certify(loop, directional).minInterval;
        }
        return certificate;
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        Trigger trigger(loop.states());
        trigger.state = -loop.P;
        trigger.memory = Trigger::Memory::Restarting;
        trigger.decay = rule.values.at("alpha");
        return trigger;
    }
};

} // namespace

const RuleKind& envelopeKind() {
    static const Envelope kind;
    return kind;
}

} // namespace halfspace
