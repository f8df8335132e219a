#include "core/trigger/kinds.h"

#include <cmath>

namespace halfspace {
namespace {

/// Tabuada's rule: the error stays in a ball of radius σ‖x‖.
class Isotropic final : public RuleKind {
public:
    Isotropic()
        : RuleKind({"isotropic",
                    "Isotropic",
                    "‖e‖ ≥ σ‖x‖",
                    {{"sigma", "σ", "The radius of the allowed error, relative to ‖x‖"}},
                    false,
                    true}) {}

    double defaultValue(const Loop& loop, const Rule& rule, const std::string& /*key*/) const override {
        return rule.on == Watched::State ? 0.9 * std::min(1.0, bound(loop, rule)) : 0.1;
    }

    double bound(const Loop& loop, const Rule& rule) const override {
        return rule.on == Watched::State ? loop.bounds.sigmaMaxIsotropic : 0.0;
    }

    // The bound is so cautious that the useful values often lie several times above it.
    double reach(const Loop& /*loop*/, double bound) const override {
        return std::isinf(bound) || bound == 0 ? 1.0 : std::max(1.5 * bound, std::min(1.0, 20 * bound));
    }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        if (rule.on != Watched::State)
            return {false, "a rule that does not watch the whole state has no certificate", {}, {}};
        const double sigma = rule.values.at("sigma");
        Certificate certificate = certifyBelow("σ", sigma, bound(loop, rule));
        // V̇ ≤ −(λmin(Q) − 2σ‖PBK‖)‖x‖².
        if (certificate.certified)
            certificate.decayRate = loop.bounds.sigmaMax * (1 - sigma / bound(loop, rule));
        certificate.minInterval = loop.timeToErrorRatio(sigma);
        return withoutZeno(certificate);
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        const Matrix watched = rule.on == Watched::Input    ? loop.K
                               : rule.on == Watched::Output ? loop.plant.C
                                                            : Matrix();
        Trigger trigger(watched.size() > 0 ? watched.rows() : loop.states());
        trigger.watched = watched;
        trigger.state.diagonal().setConstant(std::pow(rule.values.at("sigma"), 2));
        trigger.error = -1;
        return trigger;
    }
};

} // namespace

const RuleKind& isotropicKind() {
    static const Isotropic kind;
    return kind;
}

} // namespace halfspace
