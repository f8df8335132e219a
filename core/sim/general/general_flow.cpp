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
    double next = flow_.nextStop(time_);
    if (model_.isEuler)
        return next;
    const auto timeOf = [](const auto& list, size_t index) {
        return index < list.size() ? list[index].time : never;
    };
    next = std::min({next, timeOf(model_.exogenous.kicks, nextKick_),
                     timeOf(model_.exogenous.setpoints, nextSetpoint_), channel_.nextArrival(),
                     supervisor_ != nullptr ? grid_.time(nextDecision_) : never});
    for (const Node& node : nodes_) {
        next = node.need != Node::Need::None ? std::min(next, access_.freeAt())
                                             : std::min({next, node.timers.deadline, node.timers.retry,
                                                         node.isWatched ? next : node.timers.opening});
    }
    return next;
}

Finding GeneralEngine::searchNodes(double length, double& until) {
    using Kind = Finding::Kind;
    const double least = flow_.leastStep(time_);
    // Nodes whose roots differ only by rounding are due together.
    const double slack = timeSlack * std::max(time_, timeScale_) / length;
    Finding first{Kind::Silent, 1};
    double last = std::min(1.0, (until - time_) / length);
    for (size_t index = 0; index < nodes_.size(); ++index) {
        Node& node = nodes_[index];
        node.root = never;
        if (!node.isWatched)
            continue;
        const Finding found = flow_.watch(index).search(state(), time_ - node.timers.lastSent(), last, least);
        const double time = time_ + found.s * length;
        if (found.kind != Kind::Silent && schedule().isOnGrid()) {
            if (hasCome(time, until)) { // the next check is the first that can matter
                node.timers.opening = grid_.time(std::max(grid_.atOrAfter(time), node.lastCheck + 1));
                until = std::min(until, std::max(time_, node.timers.opening));
                node.isWatched = false;
            }
            continue;
        }
        if (found.kind == Kind::OutOfDomain) {
            stopOutOfDomain(flow_.watch(index).fault());
            return found;
        }
        if (found.kind == Kind::Due)
            node.root = time;
        if (found.s < first.s || (found.s == first.s && found.kind == Kind::Due))
            first = found;
        last = std::min(last, first.s + slack);
    }
    return first;
}

void GeneralEngine::advance(double until) {
    while (time_ < until && mayStep()) {
        const double sinceSent = time_ - lastSent_;
        const double expected = std::max(1.2 * interval_ - sinceSent, sinceSent);
        const double length = flow_.expand(state(), time_, until - time_, expected);
        if (length == 0 && flow_.fault().empty())
            run_->stop(Status::Diverged, time_);
        if (length == 0)
            return stopOutOfDomain(flow_.fault());
        const Finding found = searchNodes(length, until);
        const double last = (until - time_) / length;
        const bool arrives = found.s >= last;
        if (!run_->isRunning() || !moveBy(arrives ? last : found.s, length))
            return;
        time_ = arrives ? until : std::min(until, time_ + found.s * length);
        const bool isDue = !arrives && found.kind == Finding::Kind::Due;
        const bool isIdle = !arrives && !isDue;
        idleSteps_ += isIdle ? 1 : 0;
        if (!flow_.noteStep(time_, isIdle ? std::optional(found.s * length) : std::nullopt))
            run_->stop(Status::Limit, time_,
                       "The steps shrink to nothing here: a formula switches back and forth, or changes "
                       "too fast to follow.");
        if (isIdle)
            keepCheckpoint();
        if (!isDue)
            continue;
        for (Node& node : nodes_) {
            if (hasCome(node.root, time_))
                node.need = Node::Need::Send;
        }
        return;
    }
}

bool GeneralEngine::mayStep() {
    if (++steps_ % 64 == 0) {
        throwIfCancelled(job_);
        if (run_->isOverCost())
            run_->stop(Status::Limit, time_);
    }
    if (steps_ > limits::steps)
        run_->stop(Status::Limit, time_);
    if (stepWork_ * static_cast<double>(steps_) > mostFormulaWork ||
        stepWork_ * static_cast<double>(idleSteps_) > mostIdleFormulaWork)
        run_->stop(Status::Limit, time_,
                   std::string(model_.design->hasAgents() ? "The agents" : "The formulas") +
                       " need more than " + prettyCount(static_cast<double>(steps_ - 1)) +
                       " steps. They are stiff, or the horizon is too long for them.");
    return run_->isRunning();
}

void GeneralEngine::stopOutOfDomain(const std::string& what) {
    run_->stop(Status::Domain, time_, what + ", and so leaves its domain.");
}

bool GeneralEngine::moveBy(double s, double length) {
    flow_.evaluate(s, state());
    const double squaredNorm = state().squaredSize();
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
