#include "core/gate/gated_run.h"

#include <algorithm>
#include <numbers>

namespace halfspace {
namespace {

constexpr std::int64_t stepsPerReport = 1024;

/// The plant under a held input, as the gate can foresee it.
LoopModel lookaheadModel(const LoopModel& model) {
    LoopModel ahead = foreseeable(model);
    ahead.nodes = {Trigger(model.states()), {.earliest = never}};
    ahead.hold = Hold::ZeroOrder;
    return ahead;
}

} // namespace

void clipProposal(Vector& input, const GateSettings& settings, const Controller& controller,
                  const Vector& steadyInput) {
    for (double& entry : input)
        entry = std::clamp(entry, -settings.limit, settings.limit);
    controller.clip(input, {.x = {}, .held = {}, .steadyInput = steadyInput});
}

GatedRun::GatedRun(const LoopModel& model, const GateSettings& settings, const GateResult& gate,
                   GateMode mode, Policy& policy)
    : model_(model), settings_(settings), gate_(gate), policy_(policy), proposal_(model.design->inputs()) {
    run_.mode = mode;
    const std::int64_t kept =
        std::min<std::int64_t>(50'000, 1'000'000 / (model.states() + 3 * proposal_.size()));
    run_.trace.stride = (model.nodes.schedule.checksIn(model.horizon) + kept - 1) / kept;
    if (mode == GateMode::Lookahead)
        lookahead_.emplace(lookaheadModel(model));
}

GateRun GatedRun::complete(const Vector& x0, std::uint32_t seed, Job* job) {
    job_ = job;
    RunRecorder run(x0, Detail::Totals, seed);
    GeneralEngine(model_, this).complete({&run, 1}, job);
    const Outcome& outcome = run.outcome();
    followEnvelope(run.state(), outcome.endTime);
    run_.status = outcome.status;
    run_.endTime = outcome.endTime;
    run_.events = outcome.events;
    run_.acceptedFraction = static_cast<double>(accepted_) / static_cast<double>(steps_);
    run_.log10FinalV = log10V_;
    if (job != nullptr)
        job->finish(model_.nodes.schedule.checksIn(model_.horizon) -
                    steps_ / stepsPerReport * stepsPerReport);
    return std::move(run_);
}

void GatedRun::decide(RunRecorder& run, std::int64_t check) {
    LoopState& state = run.state();
    const double time = model_.nodes.schedule.grid().time(check);
    followEnvelope(state, time);
    if (++steps_ % stepsPerReport == 0 && job_ != nullptr)
        job_->finish(stepsPerReport);

    const auto inTrueUnits = [&](double entry) { return timesPowerOfTwo(entry, state.exponent); };
    const double v = scaledV(state.atSensor());
    uphill_.noalias() = 2 * model_.design->plant.B.transpose().lazyProduct(product_);
    model_.controller.demandFor(state.atActuator(), state.exponent, scaledSafe_);
    model_.controller.clip(scaledSafe_, state);
    seen_ = state.atSensor().unaryExpr(inTrueUnits);
    safe_ = scaledSafe_.unaryExpr(inTrueUnits);
    Observation observation{seen_, safe_};
    if (run_.mode != GateMode::Off)
        observation.allowance = timesPowerOfTwo(gate_.sigma * v, 2 * state.exponent);
    policy_.propose(observation, proposal_);
    const bool isFinite = proposal_.allFinite();
    clipProposal(proposal_, settings_, model_.controller, state.steadyInput);

    const bool accepted = run_.mode == GateMode::Off || (isFinite && admits(state, v, time));
    if (check % run_.trace.stride == 0)
        keep(state, time, accepted);
    accepted_ += accepted ? 1 : 0;
    if (!accepted)
        state.command.resize(0);
    else if (proposal_.allFinite())
        state.command = proposal_;
    else
        run.stop(Status::Diverged, time);
}

/// 2xᵀPB(u − u_safe) < σV.
bool GatedRun::admits(const LoopState& state, double v, double time) {
    const double push = timesPowerOfTwo(uphill_.dot(proposal_), -state.exponent) - uphill_.dot(scaledSafe_);
    return push < gate_.sigma * v && (!lookahead_ || keepsTheDecay(state, v, time));
}

bool GatedRun::keepsTheDecay(const LoopState& state, double v, double time) {
    const double end = std::min(time + settings_.step, model_.horizon);
    const Vector& x = state.atSensor();
    RunRecorder ahead({.x = x,
                       .held = x,
                       .exponent = state.exponent,
                       .command = proposal_,
                       .steadyState = state.steadyState,
                       .steadyInput = state.steadyInput},
                      Detail::Totals);
    lookahead_->foresee(ahead, time, end, job_);
    return ahead.outcome().status == Status::Ok &&
           timesPowerOfTwo(scaledV(ahead.state().x), 2 * (ahead.state().exponent - state.exponent)) <=
               v * std::exp(-gate_.decayRate * (end - time));
}

void GatedRun::followEnvelope(const LoopState& state, double time) {
    const auto passes = [time](const auto& list, size_t& next) {
        const size_t before = next;
        while (next < list.size() && hasCome(list[next].time, time))
            ++next;
        return next > before;
    };
    const bool isKicked = passes(model_.exogenous.kicks, nextKick_);
    const bool restarts = passes(model_.exogenous.setpoints, nextSetpoint_) || isKicked || steps_ == 0;
    log10V_ = state.log10OfQuadratic(scaledV(state.x));
    if (restarts)
        envelopeAtZero_ = log10V_ + gate_.decayRate * time / std::numbers::ln10;
    else if (const double excess = log10V_ - log10Envelope(time); excess > run_.log10WorstRatio)
        run_.log10WorstRatio = excess;
}

void GatedRun::keep(const LoopState& state, double time, bool accepted) {
    GateTrace& trace = run_.trace;
    const auto append = [](std::vector<double>& to, const Vector& v) {
        to.insert(to.end(), v.begin(), v.end());
    };
    trace.time.push_back(time);
    trace.log10V.push_back(log10V_);
    trace.log10Envelope.push_back(log10Envelope(time));
    trace.acceptedSteps.push_back(static_cast<double>(accepted_));
    for (const double entry : state.x)
        trace.states.push_back(timesPowerOfTwo(entry, state.exponent));
    append(trace.proposed, proposal_);
    append(trace.applied, accepted ? proposal_ : safe_);
    append(trace.safe, safe_);
}

double GatedRun::scaledV(const Vector& x) {
    product_.noalias() = model_.design->P.lazyProduct(x);
    return x.dot(product_);
}

double GatedRun::log10Envelope(double time) const {
    return envelopeAtZero_ - gate_.decayRate * time / std::numbers::ln10;
}

} // namespace halfspace
