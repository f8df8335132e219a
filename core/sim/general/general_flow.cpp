#include "core/base/limits.h"
#include "core/sim/general/general_engine.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

/// Bounds on the work in formulas, in products of series: in all, and on steps that end at no event or jump.
constexpr double mostFormulaWork = 1e8;
constexpr double mostIdleFormulaWork = 2e7;

} // namespace

double GeneralEngine::nextJump() const {
    const double stop = flow_.nextStop(time_);
    if (model_.isEuler)
        return stop;
    const std::vector<Kick>& kicks = model_.exogenous.kicks;
    return std::min({stop, nextKick_ < kicks.size() ? kicks[nextKick_].time : stop, link_.nextArrival(),
                     timers_.deadline, timers_.retry, watching_ ? stop : timers_.opening,
                     supervisor_ != nullptr ? grid_.time(nextDecision_) : stop});
}

bool GeneralEngine::advance(double until, const Job* job) {
    while (time_ < until && mayStep(job)) {
        const double sinceSent = time_ - timers_.lastSent();
        const double expected = std::max(1.2 * interval_ - sinceSent, sinceSent);
        const double length = flow_.expand(state(), time_, until - time_, expected);
        if (length == 0 && flow_.fault().empty())
            run_->stop(Status::Diverged, time_);
        if (length == 0)
            return stopOutOfDomain("A formula of the plant " + flow_.fault());

        RuleWatch::Finding found{Kind::Silent, 1};
        if (watching_)
            found = flow_.watch().search(state(), sinceSent, flow_.leastStep(time_));
        if (found.kind != Kind::Silent && schedule().isOnGrid() && hasCome(time_ + found.s * length, until)) {
            // The next check is the first that can matter.
            const std::int64_t check = grid_.atOrAfter(time_ + found.s * length);
            timers_.opening = grid_.time(std::max(check, lastCheck_ + 1));
            until = std::min(until, std::max(time_, timers_.opening));
            watching_ = false;
            found = {Kind::Silent, 1};
        }
        if (found.kind == Kind::OutOfDomain)
            return stopOutOfDomain("The condition " + flow_.watch().fault());

        const double last = (until - time_) / length;
        const bool arrives = found.s >= last;
        if (!moveBy(arrives ? last : found.s, length))
            return false;
        time_ = arrives ? until : std::min(until, time_ + found.s * length);
        const bool isDue = !arrives && found.kind == Kind::Due;
        const bool isIdle = !arrives && !isDue;
        idleSteps_ += isIdle ? 1 : 0;
        if (!flow_.noteStep(time_, isIdle ? std::optional(found.s * length) : std::nullopt))
            run_->stop(Status::Limit, time_,
                       "The steps shrink to nothing here: a formula switches back and forth, or changes "
                       "too fast to follow.");
        if (isDue)
            return true;
        if (isIdle)
            keepCheckpoint();
    }
    return false;
}

bool GeneralEngine::mayStep(const Job* job) {
    if (++steps_ % 64 == 0) {
        throwIfCancelled(job);
        if (run_->isOverCost())
            run_->stop(Status::Limit, time_);
    }
    if (steps_ > limits::steps)
        run_->stop(Status::Limit, time_);
    if (stepWork_ * static_cast<double>(steps_) > mostFormulaWork ||
        stepWork_ * static_cast<double>(idleSteps_) > mostIdleFormulaWork)
        run_->stop(Status::Limit, time_,
                   "The formulas need more than " + prettyCount(static_cast<double>(steps_ - 1)) +
                       " steps. They are stiff, or the horizon is too long for them.");
    return run_->isRunning();
}

bool GeneralEngine::stopOutOfDomain(const std::string& what) {
    run_->stop(Status::Domain, time_, what + ", and so leaves its domain.");
    return false;
}

bool GeneralEngine::moveBy(double s, double length) {
    flow_.evaluate(s, state());
    const double squaredNorm = state().x.squaredNorm();
    const bool isLost = !(squaredNorm < run_->divergenceLevel()) || !state().atSensor().allFinite();
    if (isLost && !model_.isEuler)
        s = moveToDivergence(*run_, flow_, s);
    run_->addCost(flow_.costUpTo(s));
    if (isLost)
        run_->stop(Status::Diverged, time_ + s * length);
    else if (!LoopFlow::isInRange(squaredNorm) || state().exponent != 0)
        settleScale();
    return !isLost;
}

void GeneralEngine::settleScale() {
    if (const std::int64_t fitting = flow_.fittingExponent(state(), time_); fitting != state().exponent) {
        run_->setExponent(fitting);
        flow_.jump();
    }
    flow_.sense(state());
}

/// Their spacing doubles with every 2048, so that their number has a bound.
void GeneralEngine::keepCheckpoint() {
    if (++sinceKnot_ >= std::int64_t{32} << (checkpoints_ / 2048)) {
        ++checkpoints_;
        record(Knots::Kind::Checkpoint);
    }
}

void GeneralEngine::record(Knots::Kind kind) {
    sinceKnot_ = 0;
    run_->record(kind, time_);
}

} // namespace halfspace
