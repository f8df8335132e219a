#include "core/trigger/kinds.h"

#include <limits>

namespace halfspace {
namespace {

/// The paper's rule: the error may be anything inside the half-space 2vᵀe < σ xᵀWx, v = (PBK)ᵀx.
class Directional final : public RuleKind {
public:
    Directional()
        : RuleKind({"directional",
                    "Directional",
                    "σ xᵀWx − 2xᵀPBKe ≤ 0",
                    {{"sigma", "σ", "How much of the decay of V the sampling error may use up"}},
                    true}) {}

    double defaultValue(const Loop& loop, const Rule& rule, const std::string& /*key*/) const override {
        return (rule.weight == Weight::P ? loop.bounds.sigmaMax : 1.0) / 5;
    }

    double bound(const Loop& loop, const Rule& rule) const override {
        return rule.weight == Weight::P ? loop.bounds.sigmaMaxTight : 1.0;
    }

    double reach(const Loop& /*loop*/, double bound) const override { return 1.5 * bound; }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        const double sigma = rule.values.at("sigma");
        Certificate certificate = certifyBelow("σ", sigma, bound(loop, rule));
        // V̇ ≤ −xᵀQx + σ xᵀWx, and xᵀQx ≥ sigmaMaxTight·V.
        if (certificate.certified)
            certificate.decayRate = loop.bounds.sigmaMaxTight * (1 - sigma / bound(loop, rule));
        const double smallest = (rule.weight == Weight::P ? loop.spectrumP : loop.spectrumQ)[0];
        certificate.minInterval =
            loop.timeToErrorRatio(loop.normPBK > 0 ? sigma * smallest / (2 * loop.normPBK)
                                                   : std::numeric_limits<double>::infinity());
        return withoutZeno(loop, certificate);
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        Trigger trigger(loop.states());
        trigger.state = rule.values.at("sigma") * (rule.weight == Weight::P ? loop.P : loop.Q);
        trigger.cross = -loop.PBK;
        return trigger;
    }
};

} // namespace

const RuleKind& directionalKind() {
    static const Directional kind;
    return kind;
}

} // namespace halfspace
