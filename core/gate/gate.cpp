#include "core/gate/gate.h"

#include "core/base/input_error.h"
#include "core/base/parallel.h"
#include "core/gate/gated_run.h"
#include "core/scenario/validation.h"
#include "core/trigger/kinds.h"

namespace halfspace {
namespace {

Vector firstProposal(const LoopModel& model, const Scenario& scenario, double sigma, Policy& policy) {
    const Vector& x0 = scenario.run.x0;
    Vector safe;
    model.controller.demandFor(x0, 0, safe);
    model.controller.clip(safe, {});
    Vector proposal(safe.size());
    policy.propose({x0, safe, sigma * x0.dot(model.design->P * x0)}, proposal);
    if (proposal.allFinite())
        clipProposal(proposal, scenario.gate, model.controller, {});
    return proposal;
}

} // namespace

Rule gatedRule(const Scenario& scenario) {
    if (scenario.gate.sigma)
        return {.values = {{"sigma", *scenario.gate.sigma}}};
    for (const Rule& rule : scenario.rules) {
        if (rule.kind == directionalKind().about().name)
            return rule;
    }
    return {};
}

const char* nameOf(GateMode mode) {
    return std::array{"off", "paper", "lookahead"}[static_cast<size_t>(mode)];
}

double GateRun::worstEnvelopeRatio() const {
    return std::pow(10.0, log10WorstRatio);
}

GateResult runGate(const Loop& loop, const Scenario& scenario, const PolicyFactory& makePolicy, int threads,
                   Job* job) {
    validate(scenario);
    if (loop.reduced)
        throw InputError(
            std::string("The safety gate falls back on one plant's state feedback, so it cannot take ") +
                (loop.hasAgents() ? "agents." : "a dynamic controller."),
            {loop.hasAgents() ? "agents.graph" : loop.controller.key()});
    validateStepCount(scenario.run.horizon, scenario.gate.step, "gate.step");
    const Rule rule = withDefaults(loop, gatedRule(scenario));
    LoopModel model = describeLoop(loop, makeTrigger(loop, rule), scenario.run);
    model.nodes.schedule.check = scenario.gate.step;
    model.isEuler = false;

    // The rule lets the error take σ xᵀWx from the decay, and the gate lets the policy take σV more.
    GateResult result;
    result.sigma = mainValue(rule);
    const double loss = rule.weight == Weight::P ? 2 : 1 + loop.bounds.sigmaMax;
    result.decayRate = loop.bounds.sigmaMax - loss * result.sigma;
    result.certificate = certifyBelow("σ", result.sigma, loop.bounds.sigmaMax / loss);
    if (result.certificate.certified)
        result.certificate.decayRate = result.decayRate;
    result.proposalAtStart = firstProposal(model, scenario, result.sigma, *makePolicy());

    if (job != nullptr)
        job->expect(3 * model.nodes.schedule.checksIn(model.horizon));
    parallelFor(result.runs.size(), threads, [&](size_t index, int /*thread*/) {
        const std::unique_ptr<Policy> policy = makePolicy();
        result.runs[index] = GatedRun(model, scenario.gate, result, static_cast<GateMode>(index), *policy)
                                 .complete(scenario.run.x0, scenario.run.seed, job);
    });
    return result;
}

} // namespace halfspace
