#include "core/trigger/kinds.h"

#include "core/words/wording.h"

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
        return watchesState(loop, rule) ? 0.9 * std::min(1.0, bound(loop, rule)) : 0.1;
    }

    double bound(const Loop& loop, const Rule& rule) const override {
        return watchesState(loop, rule) ? loop.bounds.sigmaMaxIsotropic : 0.0;
    }

    // The bound is so cautious that the useful values often lie several times above it.
    double reach(const Loop& /*loop*/, double bound) const override {
        return std::isinf(bound) || bound == 0 ? 1.0 : std::max(1.5 * bound, std::min(1.0, 20 * bound));
    }

    Certificate certify(const Loop& loop, const Rule& rule) const override {
        if (!watchesState(loop, rule))
            return {false, "a rule that does not watch the whole state has no certificate", {}, {}};
        const double sigma = rule.values.at("sigma");
        Certificate certificate = certifyBelow("σ", sigma, bound(loop, rule));
        // V̇ ≤ −(λmin(Q) − 2σ‖PBK‖)‖x‖².
        if (certificate.certified)
            certificate.decayRate = loop.bounds.sigmaMax * (1 - sigma / bound(loop, rule));
        certificate.minInterval = loop.timeToErrorRatio(sigma);
        return withoutZeno(loop, certificate);
    }

    Trigger trigger(const Loop& loop, const Rule& rule) const override {
        if (rule.on == Watched::Input && loop.controller.form() != ControllerSettings::Form::Gain)
            return onFreshInput(loop, rule);
        const Matrix watched = rule.on == Watched::Input  ? loop.K
                               : watchesState(loop, rule) ? Matrix()
                                                          : loop.plant.C;
        Trigger trigger(watched.size() > 0 ? watched.rows() : loop.states());
        trigger.watched = watched;
        trigger.state.diagonal().setConstant(std::pow(rule.values.at("sigma"), 2));
        trigger.error = -1;
        return trigger;
    }

private:
    /// Under a dynamic controller the sensor has only the output.
    static bool watchesState(const Loop& loop, const Rule& rule) {
        return rule.on == Watched::State && !loop.controller.isDynamic();
    }

    /// Where u is not −Kx(tₖ), the rule is no quadratic form in x and e.
    static Trigger onFreshInput(const Loop& loop, const Rule& rule) {
        Trigger trigger(loop.states());
        trigger.sigma = rule.values.at("sigma");
        trigger.when = rule.deadband > 0
                           ? "norm(u_fresh - u) >= max(sigma*norm(u_fresh), " + typable(rule.deadband) + ")"
                           : "norm(u_fresh - u) >= sigma*norm(u_fresh)";
        return trigger;
    }
};

} // namespace

const RuleKind& isotropicKind() {
    static const Isotropic kind;
    return kind;
}

} // namespace halfspace
