#include "core/sim/general/general_engine.h"

#include "core/base/assertion.h"
#include "core/linalg/linear_algebra.h"
#include "core/sim/explained_size.h"

namespace halfspace {

GeneralEngine::GeneralEngine(LoopModel model, Supervisor* supervisor)
    : model_(std::move(model)), supervisor_(supervisor), grid_(schedule().grid()),
      timeScale_(model_.timeScale()), forcedSize_(forcedSize(model_)), flow_(model_), link_(model_.channel),
      timers_(schedule()) {
    HALFSPACE_ASSERT(schedule().isOnGrid() || (supervisor == nullptr && !model_.isEuler));
    if (model_.sensor.observer.exists())
        projection_ = rowSpaceProjection(model_.design->plant.outputMatrix());
    if (flow_.work() > 0)
        stepWork_ = (flow_.work() + 30 + static_cast<double>(model_.design->P.size()) / 8) /
                    (model_.isEuler ? 16 : 1);
}

void GeneralEngine::complete(std::span<RunRecorder> runs, const Job* job) {
    for (RunRecorder& run : runs) {
        steps_ = idleSteps_ = 0;
        restartAt(run, 0);
        if (model_.sensor.observer.exists())
            startObserver();
        takeKicks();
        settleScale();
        takeSample(); // that of t = 0 does not go over the channel
        startTimers(false);
        if (!model_.channel.isPerfect())
            state().arrived = state().held;
        record(Knots::Kind::Start);
        askSupervisor();
        runUntil(model_.horizon, job);
    }
}

void GeneralEngine::resume(RunRecorder& run, double from, double until, const Job* job) {
    restartAt(run, from);
    settleScale();
    startTimers(false);
    runUntil(until, job);
}

void GeneralEngine::restartAt(RunRecorder& run, double time) {
    HALFSPACE_ASSERT(run.state().x.size() == model_.states());
    run_ = &run;
    time_ = time;
    sinceKnot_ = checkpoints_ = newest_ = nextDecision_ = 0;
    nextKick_ = 0;
    crowded_ = 0;
    interval_ = timeScale_;
    flow_.restart(run.seed(), time);
    link_.restart(run.seed());
    timers_.restart();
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
    state().sensed = given.unaryExpr([&](double entry) { return inUnitsOf(state(), entry); });
}

void GeneralEngine::runUntil(double end, const Job* job) {
    while (run_->isRunning()) {
        const bool isDue = advance(std::min(end, nextJump()), job);
        if (hasCome(end, time_))
            run_->stop(Status::Ok, end);
        if (run_->isRunning())
            takeInstant(isDue);
        if (run_->isRunning())
            askSupervisor();
    }
}

} // namespace halfspace
