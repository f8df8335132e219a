#include "core/sim/general/general_engine.h"

#include "core/base/assertion.h"
#include "core/linalg/linear_algebra.h"
#include "core/sim/explained_size.h"
#include "core/sim/general/scaling.h"

namespace halfspace {
namespace {

/// The loop that a self-triggered node has in mind: A and B, with no limit.
LoopModel nominalModel(const LoopModel& model) {
    LoopModel nominal = foreseeable(model);
    nominal.formulas = {};
    nominal.controller.limit.resize(0);
    nominal.nodes.trigger.isSelfTriggered = false;
    return nominal;
}

} // namespace

GeneralEngine::GeneralEngine(LoopModel model, Supervisor* supervisor)
    : model_(std::move(model)), supervisor_(supervisor), grid_(schedule().grid()),
      timeScale_(model_.timeScale()), forcedSize_(forcedSize(model_)), flow_(model_),
      stepWork_(flow_.work() / (model_.isEuler ? 16 : 1)), channel_(model_.channel),
      access_(model_.channel, model_.nodes.count()), hold_(model_),
      nodes_(model_.nodes.count(), {SendTimers(schedule())}) {
    HALFSPACE_ASSERT(schedule().isOnGrid() || (supervisor == nullptr && !model_.isEuler));
    HALFSPACE_ASSERT(!model_.nodes.areSeveral() ||
                     (!model_.nodes.trigger.isSelfTriggered && !model_.sensor.observer.exists()));
    if (model_.sensor.observer.exists())
        projection_ = rowSpaceProjection(model_.design->plant.outputMatrix());
    if (model_.nodes.trigger.isSelfTriggered)
        predictor_ = std::make_unique<GeneralEngine>(nominalModel(model_));
}

void GeneralEngine::complete(std::span<RunRecorder> runs, const Job* job) {
    isForeseeing_ = false;
    for (RunRecorder& run : runs) {
        steps_ = idleSteps_ = 0;
        if (predictor_)
            predictor_->steps_ = predictor_->idleSteps_ = 0;
        run.restate(model_.startingAt(run.state().trueState()));
        restartAt(run, 0, job);
        if (model_.sensor.observer.exists())
            startObserver();
        if (model_.design->hasAgents()) // agents that move together drift apart between their samples
            run.allowFor(timeScale_ * (model_.design->unit.A * state().anchor).stableNorm());
        takeKicksAndSetpoints();
        settleScale();
        hold_.start(state());
        startEtas();
        for (Node& node : nodes_)
            startTimers(node, false);
        record(Knots::Kind::Start);
        askSupervisor();
        runUntil(model_.horizon);
    }
}

bool GeneralEngine::foresee(RunRecorder& run, double from, double until, const Job* job) {
    isForeseeing_ = true;
    endsDue_ = false;
    restartAt(run, from, job);
    settleScale();
    startTimers(nodes_[0], false);
    runUntil(until);
    return endsDue_;
}

void GeneralEngine::restartAt(RunRecorder& run, double time, const Job* job) {
    HALFSPACE_ASSERT(run.state().x.size() == model_.states());
    run_ = &run;
    job_ = job;
    time_ = lastSent_ = time;
    sinceKnot_ = checkpoints_ = nextDecision_ = 0;
    nextKick_ = nextSetpoint_ = 0;
    interval_ = timeScale_;
    flow_.restart(run.seed(), time);
    channel_.restart(run.seed());
    access_.restart();
    std::fill(nodes_.begin(), nodes_.end(), Node{SendTimers(schedule())});
    run.allowFor(forcedSize_);
    startSize_ = timesPowerOfTwo(state().x.norm(), state().exponent);
}

void GeneralEngine::startObserver() {
    const Vector& given = model_.sensor.observer.x0;
    state().sensed = projection_ * state().x;
    if (given.size() == 0)
        return;
    const double size = given.lpNorm<Eigen::Infinity>();
    if (size > 0 && (state().x.isZero(0) || std::ilogb(size) > state().exponent))
        run_->setExponent(std::ilogb(size));
    state().sensed = inUnitsOf(state(), given);
}

void GeneralEngine::startEtas() {
    flow_.jump();
    for (size_t node = 0; node < nodes_.size(); ++node) {
        flow_.watch(node).eta(state()) =
            std::clamp(timesPowerOfTwo(model_.nodes.trigger.eta0, -2 * state().exponent), -1e280, 1e280);
        flow_.watch(node).transmitted(state());
    }
}

HALFSPACE_FLATTEN void GeneralEngine::runUntil(double end) {
    while (run_->isRunning()) {
        advance(std::min(end, nextJump()));
        if (hasCome(end, time_))
            run_->stop(Status::Ok, end);
        if (run_->isRunning())
            takeInstant();
        if (run_->isRunning())
            askSupervisor();
    }
}

void GeneralEngine::planNextTransmission(Node& node) {
    const LoopState& now = state();
    const Vector& sample = model_.carriesError() ? now.atSensor() : now.held;
    RunRecorder ahead({.x = sample,
                       .held = model_.carriesError() ? now.error : sample,
                       .memory = now.memory,
                       .exponent = now.exponent,
                       .error = now.error,
                       .sentAt = now.sentAt},
                      Detail::Totals);
    const bool isDue = predictor_->foresee(ahead, time_, model_.horizon, job_);
    foreseen_ = ahead.state();
    const Run plan = ahead.take();
    if (plan.status == Status::Domain || plan.status == Status::Limit)
        run_->stop(plan.status, time_, plan.cause);
    node.isWatched = false;
    node.timers.opening = never;
    if (isDue)
        node.timers.deadline = plan.endTime;
}

} // namespace halfspace
