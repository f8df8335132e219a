#include "core/gate/gate.h"

#include "core/gate/gate_scope.h"
#include "core/gate/true_plant.h"
#include "core/model/exponential.h"
#include "core/model/input_error.h"
#include "core/scenario/validation.h"
#include "core/sim/engine/ledger.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/parallel.h"
#include "core/sim/signals.h"
#include "core/trigger/kinds.h"

#include <numbers>

namespace halfspace {
namespace {

/// Clips to the gate's limit and the plant's, and leaves NaN as it is.
void clip(Vector& input, const Scenario& scenario) {
    const Vector& own = scenario.plant.inputLimit;
    for (Index i = 0; i < input.size(); ++i) {
        const double limit =
            own.size() == 0 ? scenario.gate.limit : std::min(scenario.gate.limit, own[i % own.size()]);
        input[i] = std::clamp(input[i], -limit, limit);
    }
}

/// The exact flow over one step with the input held: x ← x + ofState·x + ofInput·u.
struct HeldInputStep {
    Matrix ofState;
    Matrix ofInput;
    double length;

    HeldInputStep(const Plant& plant, double time) : length(time) {
        const Propagator exact(plant.A, time);
        ofState = exact.change;
        ofInput = exact.integral * plant.B;
        if (!ofState.allFinite() || ofState.cwiseAbs().maxCoeff() > 1e100)
            throw InputError("The plant grows beyond double precision within one step of the gate.",
                             {"gate.step"});
    }
};

class GatedRun {
public:
    GatedRun(const Loop& loop, const Scenario& scenario, const Trigger& trigger, const GateResult& gate,
             GateMode mode, Policy& policy)
        : loop_(loop), scenario_(scenario), trigger_(trigger), gate_(gate), policy_(policy),
          ledger_(scenario.run.x0, Detail::Totals), state_(ledger_.state()), proposal_(loop.inputs()) {
        run_.mode = mode;
    }

    GateRun complete(Job* job) {
        const double horizon = scenario_.run.horizon;
        const TimeGrid grid{scenario_.gate.step};
        const std::int64_t steps = std::max<std::int64_t>(1, grid.atOrAfter(horizon));
        const HeldInputStep whole(loop_.plant, std::min(grid.step, horizon));
        const HeldInputStep last(loop_.plant, horizon - grid.time(steps - 1));
        const std::int64_t kept =
            std::min<std::int64_t>(50'000, 1'000'000 / (loop_.states() + 3 * loop_.inputs()));
        run_.trace.stride = (steps + kept - 1) / kept;
        const std::vector<Kick> kicks = orderedKicks(scenario_.run);
        auto kick = kicks.begin();
        if (loop_.plant.hasFormulas())
            truePlant_ = std::make_unique<TruePlant>(loop_, horizon, job);

        std::int64_t step = 0;
        for (; step < steps && ledger_.isRunning(); ++step) {
            if (step % 1024 == 0 && job != nullptr) {
                throwIfCancelled(job);
                job->finish(std::min<std::int64_t>(1024, steps - step));
            }
            const double time = grid.time(step);
            bool restart = step == 0;
            for (; kick != kicks.end() && grid.atOrAfter(kick->time) <= step; ++kick, restart = true)
                ledger_.kick(kick->by);
            if (restart)
                envelopeAtZero_ = log10V(state_) + gate_.decayRate * time / std::numbers::ln10;
            if (step == 0 || (!state_.isAtRest() && ruleFires() && ledger_.countEvent(time)))
                state_.transmit();
            takeStep(step + 1 == steps ? last : whole, time, step % run_.trace.stride == 0);
        }
        ledger_.stop(Status::Ok, horizon);

        const Outcome& outcome = ledger_.outcome();
        run_.status = outcome.status;
        run_.endTime = outcome.endTime;
        run_.events = outcome.events;
        run_.acceptedFraction = static_cast<double>(accepted_) / static_cast<double>(step);
        run_.log10FinalV = log10V(state_);
        return std::move(run_);
    }

private:
    double scaledV(const LoopState& state) {
        product_.noalias() = loop_.P.lazyProduct(state.x);
        return state.x.dot(product_);
    }

    double log10V(const LoopState& state) { return state.log10OfQuadratic(scaledV(state)); }
    double log10Envelope(double time) const {
        return envelopeAtZero_ - gate_.decayRate * time / std::numbers::ln10;
    }

    bool ruleFires() {
        drift_ = state_.x - state_.held;
        product_.noalias() = trigger_.state.lazyProduct(state_.x) + 2 * trigger_.cross.lazyProduct(drift_);
        return state_.x.dot(product_) <= 0;
    }

    void toTrueUnits(const Vector& scaled, Vector& values) const {
        values = scaled.unaryExpr([&](double entry) { return timesPowerOfTwo(entry, state_.exponent); });
    }

    void takeStep(const HeldInputStep& step, double time, bool kept) {
        const double v = scaledV(state_);
        uphill_.noalias() = 2 * loop_.plant.B.transpose().lazyProduct(product_);
        inputFrom(loop_, state_.held, state_.exponent, scaledSafe_);
        toTrueUnits(state_.x, x_);
        toTrueUnits(scaledSafe_, safe_);
        Observation seen{x_, safe_};
        if (run_.mode != GateMode::Off)
            seen.allowance = timesPowerOfTwo(gate_.sigma * v, 2 * state_.exponent);
        policy_.propose(seen, proposal_);
        const bool finite = proposal_.allFinite();
        clip(proposal_, scenario_);

        drift_.noalias() = step.ofState.lazyProduct(state_.x);
        push_.noalias() = step.ofInput.lazyProduct(proposal_);
        const bool accepted = run_.mode == GateMode::Off || (finite && admits(v, time, step.length));
        if (kept)
            keep(time, state_.log10OfQuadratic(v), accepted);
        accepted_ += accepted ? 1 : 0;
        if (accepted && !push_.allFinite())
            return ledger_.stop(Status::Diverged, time);

        if (!truePlant_)
            moveLinearly(step, accepted);
        else if (const Status status = moveByFormulas(time, step.length, accepted); status != Status::Ok)
            return ledger_.stop(status, truePlant_->time());
        const double end = time + step.length;
        if (const double excess = log10V(state_) - log10Envelope(end); excess > run_.log10WorstRatio)
            run_.log10WorstRatio = excess;
        if (state_.x.squaredNorm() < ledger_.divergenceLevel())
            ledger_.keepInRange(state_.x.squaredNorm());
        else
            ledger_.stop(Status::Diverged, end);
    }

    void moveLinearly(const HeldInputStep& step, bool accepted) {
        state_.x += drift_;
        if (accepted)
            ledger_.push(push_);
        else
            state_.x.noalias() += step.ofInput.lazyProduct(scaledSafe_);
    }

    Status moveByFormulas(double time, double length, bool accepted) {
        Status status = Status::Ok;
        if (!accepted)
            status = truePlant_->flow(state_, scaledSafe_, state_.exponent, time, length);
        else if (run_.mode != GateMode::Lookahead) // which has taken this step to test it
            status = truePlant_->flow(state_, proposal_, 0, time, length);
        if (status == Status::Ok) {
            ledger_.setExponent(truePlant_->state().exponent);
            state_.x = truePlant_->state().x;
        }
        return status;
    }

    bool admits(double v, double time, double length) {
        const double push =
            timesPowerOfTwo(uphill_.dot(proposal_), -state_.exponent) - uphill_.dot(scaledSafe_);
        if (!(push < gate_.sigma * v) || !push_.allFinite())
            return false;
        if (run_.mode == GateMode::Paper)
            return true;
        if (truePlant_) {
            if (truePlant_->flow(state_, proposal_, 0, time, length) != Status::Ok)
                return false;
            ahead_ = truePlant_->state();
        } else {
            ahead_ = state_;
            ahead_.x += drift_;
            ahead_.add(push_);
        }
        return timesPowerOfTwo(scaledV(ahead_), 2 * (ahead_.exponent - state_.exponent)) <=
               v * std::exp(-gate_.decayRate * length);
    }

    void keep(double time, double logV, bool accepted) {
        GateTrace& trace = run_.trace;
        const auto append = [](std::vector<double>& to, const Vector& v) {
            to.insert(to.end(), v.begin(), v.end());
        };
        trace.time.push_back(time);
        trace.log10V.push_back(logV);
        trace.log10Envelope.push_back(log10Envelope(time));
        trace.acceptedSteps.push_back(static_cast<double>(accepted_));
        append(trace.states, x_);
        append(trace.proposed, proposal_);
        append(trace.applied, accepted ? proposal_ : safe_);
        append(trace.safe, safe_);
    }

    const Loop& loop_;
    const Scenario& scenario_;
    const Trigger& trigger_;
    const GateResult& gate_;
    Policy& policy_;
    Ledger ledger_;
    LoopState& state_;
    std::unique_ptr<TruePlant> truePlant_; ///< none for a plant without formulas
    GateRun run_;
    std::int64_t accepted_ = 0;
    double envelopeAtZero_ = 0;

    LoopState ahead_;
    Vector x_, safe_, proposal_, push_;            // in true units
    Vector product_, uphill_, scaledSafe_, drift_; // in scaled units
};

Vector firstProposal(const Loop& loop, const Scenario& scenario, double sigma, Policy& policy) {
    const Vector& x0 = scenario.run.x0;
    Vector safe;
    inputFrom(loop, x0, 0, safe);
    Vector proposal(loop.inputs());
    policy.propose({x0, safe, sigma * x0.dot(loop.P * x0)}, proposal);
    if (proposal.allFinite())
        clip(proposal, scenario);
    return proposal;
}

} // namespace

const char* nameOf(GateMode mode) {
    return std::array{"off", "paper", "lookahead"}[static_cast<size_t>(mode)];
}

double GateRun::worstEnvelopeRatio() const {
    return std::pow(10.0, log10WorstRatio);
}

GateResult runGate(const Loop& loop, const Scenario& scenario, const PolicyFactory& makePolicy, int threads,
                   Job* job) {
    validate(scenario);
    validateStepCount(scenario.run.horizon, scenario.gate.step, "gate.step");
    const Rule rule = withDefaults(loop, gatedRule(scenario));
    const Trigger trigger = makeTrigger(loop, rule);

    // The rule lets the error take σ xᵀWx from the decay, and the gate lets the policy take σV more.
    GateResult result;
    result.sigma = mainValue(rule);
    const double loss = rule.weight == Weight::P ? 2 : 1 + loop.bounds.sigmaMax;
    result.decayRate = loop.bounds.sigmaMax - loss * result.sigma;
    result.certificate = certifyBelow("σ", result.sigma, loop.bounds.sigmaMax / loss);
    if (result.certificate.certified)
        result.certificate.decayRate = result.decayRate;
    result.proposalAtStart = firstProposal(loop, scenario, result.sigma, *makePolicy());

    if (job != nullptr)
        job->expect(3 * TimeGrid{scenario.gate.step}.atOrAfter(scenario.run.horizon));
    parallelFor(result.runs.size(), threads, [&](size_t index, int /*thread*/) {
        const std::unique_ptr<Policy> policy = makePolicy();
        result.runs[index] =
            GatedRun(loop, scenario, trigger, result, static_cast<GateMode>(index), *policy).complete(job);
    });
    return result;
}

} // namespace halfspace
