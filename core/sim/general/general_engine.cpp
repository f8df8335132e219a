#include "core/model/limits.h"
#include "core/model/linear_algebra.h"
#include "core/model/wording.h"
#include "core/sim/engine/engine.h"
#include "core/sim/explained_size.h"
#include "core/sim/general/link.h"
#include "core/sim/general/loop_flow.h"
#include "core/sim/general/send_timers.h"

namespace halfspace {
namespace {

/// Bounds on the work in formulas, in products of series: in all, and on steps that end at no event or jump.
constexpr double mostFormulaWork = 1e8;
constexpr double mostIdleFormulaWork = 2e7;

/// A flow, a margin and a queue of jumps. At one instant, kicks come first, then the world's changes, then
/// arrivals, and last the rule.
class GeneralEngine final : public Engine {
public:
    GeneralEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings)
        : settings_(settings), kicks_(orderedKicks(settings)), grid_{settings.step},
          timeScale_(1 / loop.closedPoles.cwiseAbs().maxCoeff()),
          forcedSize_(forcedSize(loop, trigger, settings)), flow_(loop, trigger, settings),
          link_(settings.network), timers_(trigger, settings) {
        if (settings.observer.exists())
            projection_ = rowSpaceProjection(loop.plant.outputMatrix());
        if (flow_.work() > 0)
            stepWork_ = (flow_.work() + 30 + static_cast<double>(loop.P.size()) / 8) / (isEuler() ? 16 : 1);
    }

    void complete(std::span<Ledger> runs, const Job* job) override {
        for (Ledger& run : runs) {
            run_ = &run;
            begin();
            while (run.isRunning()) {
                const bool isDue = advance(nextJump(), job);
                if (hasCome(settings_.horizon, time_))
                    run.stop(Status::Ok, settings_.horizon);
                if (run.isRunning())
                    takeInstant(isDue);
            }
        }
    }

private:
    using Kind = RuleWatch::Finding::Kind;

    bool isEuler() const { return settings_.timing == Timing::Euler; }
    bool isOnGrid() const { return settings_.timing != Timing::Continuous; }
    LoopState& state() { return run_->state(); }

    void begin() {
        time_ = 0;
        steps_ = idleSteps_ = sinceKnot_ = checkpoints_ = 0;
        nextKick_ = 0;
        newest_ = lastCheck_ = 0;
        crowded_ = 0;
        interval_ = timeScale_;
        flow_.restart(run_->seed(), 0);
        link_.restart(run_->seed());
        timers_.restart();
        run_->allowFor(forcedSize_);
        startSize_ = timesPowerOfTwo(state().x.norm(), state().exponent);

        const Observer& observer = settings_.observer;
        if (observer.exists()) {
            state().sensed = projection_ * state().x;
            if (observer.x0.size() > 0) {
                const double size = observer.x0.lpNorm<Eigen::Infinity>();
                if (size > 0 && (state().x.isZero(0) || std::ilogb(size) > state().exponent))
                    run_->setExponent(std::ilogb(size));
                state().sensed =
                    observer.x0.unaryExpr([&](double v) { return timesPowerOfTwo(v, -state().exponent); });
            }
        }
        takeKicks();
        settleScale();
        hold(false);
        if (!settings_.network.isPerfect())
            state().arrived = state().held;
        run_->record(Knots::Kind::Start, 0);
    }

    double nextJump() const {
        const double stop = std::min(settings_.horizon, flow_.nextStop(time_));
        if (isEuler())
            return stop;
        return std::min({stop, nextKick_ < kicks_.size() ? kicks_[nextKick_].time : stop, link_.nextArrival(),
                         timers_.deadline, timers_.retry, watching_ ? stop : timers_.opening});
    }

    /// Flows until that time, or until the rule is due, and says whether it is.
    bool advance(double until, const Job* job) {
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
            if (found.kind != Kind::Silent && isOnGrid() && hasCome(time_ + found.s * length, until)) {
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

    bool mayStep(const Job* job) {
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

    bool stopOutOfDomain(const std::string& what) {
        run_->stop(Status::Domain, time_, what + ", and so leaves its domain.");
        return false;
    }

    /// Moves the state to a fraction of the step, unless it diverges before.
    bool moveBy(double s, double length) {
        flow_.evaluate(s, state());
        const double squaredNorm = state().x.squaredNorm();
        const bool isLost = !(squaredNorm < run_->divergenceLevel()) || !state().atSensor().allFinite();
        if (isLost && !isEuler())
            s = moveToDivergence(*run_, flow_, s);
        run_->addCost(flow_.costUpTo(s));
        if (isLost)
            run_->stop(Status::Diverged, time_ + s * length);
        else if (!LoopFlow::isInRange(squaredNorm) || state().exponent != 0)
            settleScale();
        return !isLost;
    }

    void settleScale() {
        if (const std::int64_t fitting = flow_.fittingExponent(state(), time_); fitting != state().exponent) {
            run_->setExponent(fitting);
            flow_.jump();
        }
        flow_.sense(state());
    }

    /// Their spacing doubles with every 2048, so that their number has a bound.
    void keepCheckpoint() {
        if (++sinceKnot_ >= std::int64_t{32} << (checkpoints_ / 2048)) {
            ++checkpoints_;
            record(Knots::Kind::Checkpoint);
        }
    }

    void record(Knots::Kind kind) {
        sinceKnot_ = 0;
        run_->record(kind, time_);
    }

    void takeInstant(bool isDue) {
        const bool kicked = takeKicks();
        if (flow_.meetWorld(time_) || kicked)
            settleScale();
        if (kicked)
            record(Knots::Kind::Kick);
        const bool arrived = takeArrivals();

        if (!watching_ && hasCome(timers_.opening, time_)) {
            watching_ = !isEuler();
            lastCheck_ = isOnGrid() ? grid_.atOrAfter(time_) : 0;
            const Kind found =
                isOnGrid() ? flow_.watch().check(state(), time_, timers_.sinceSent(time_)) : Kind::Silent;
            if (found == Kind::OutOfDomain)
                stopOutOfDomain("The condition " + flow_.watch().fault());
            isDue = found == Kind::Due;
        }
        isDue = isDue || hasCome(timers_.deadline, time_);
        if (!run_->isRunning())
            return;
        if (isDue || hasCome(timers_.retry, time_))
            transmit(!isDue);
        else if (arrived)
            record(Knots::Kind::Arrival);
        else
            keepCheckpoint();
    }

    bool takeKicks() {
        const size_t first = nextKick_;
        for (; nextKick_ < kicks_.size() && hasCome(kicks_[nextKick_].time, time_); ++nextKick_) {
            run_->kick(kicks_[nextKick_].by);
            flow_.jump();
        }
        return nextKick_ > first;
    }

    bool takeArrivals() {
        const std::int64_t before = newest_;
        while (hasCome(link_.nextArrival(), time_)) {
            const Link::Sample& sample = link_.receive();
            if (sample.number < newest_) {
                run_->overtake(sample.number);
                continue;
            }
            newest_ = sample.number;
            state().arrived = sample.value;
            if (const std::int64_t shift = sample.exponent - state().exponent; shift != 0) {
                for (double& entry : state().arrived)
                    entry = timesPowerOfTwo(entry, std::min<std::int64_t>(shift, 400));
            }
            flow_.jump();
        }
        return newest_ > before;
    }

    void transmit(bool isRetry) {
        // The rule fires again at once, or a string of intervals is lost in the rounding of the time.
        const double interval = time_ - timers_.lastSent();
        crowded_ = interval <= 1e-12 * std::max(time_, timeScale_) ? crowded_ + 1 : 0;
        if (crowded_ > 0 && crowded_ <= 3 &&
            flow_.isEscaping(state(), time_, std::max(startSize_, forcedSize_))) {
            // The events crowd only because the state escapes, so it is left to get there.
            watching_ = false;
            timers_.opening = time_ + 1e-6 * std::max(time_, timeScale_);
            timers_.deadline = std::max(timers_.deadline, timers_.opening);
            timers_.retry = std::max(timers_.retry, timers_.opening);
            return;
        }
        if (interval == 0 || crowded_ > 3)
            return run_->stop(Status::Zeno, time_);
        if (link_.underWay() == limits::packetsUnderWay)
            return run_->stop(Status::Limit, time_,
                              "More than " + prettyCount(limits::packetsUnderWay) +
                                  " packets are under way.");
        if (!run_->countEvent(time_))
            return;
        interval_ = interval;
        hold(true, isRetry);
        takeArrivals();
        record(Knots::Kind::Event);
    }

    /// s(t_k) ← s. The sample of t = 0 does not go over the link.
    void hold(bool sends, bool isRetry = false) {
        LoopState& now = state();
        if (now.sensed.size() > 0 && !settings_.observer.exists()) // noise never lands on zero
            now.held = now.sensed;
        else
            now.transmit();
        flow_.watch().transmitted(now);
        flow_.jump();

        Packet packet;
        if (sends && !settings_.network.isPerfect()) {
            packet = link_.send(time_, now);
            packet.isRetry = isRetry;
            if (isEuler())
                packet.arrival = grid_.time(grid_.atOrAfter(packet.arrival));
            run_->notePacket(packet);
        }
        timers_.sendAt(time_, packet.fate == Packet::Fate::Lost);
        lastCheck_ = isOnGrid() ? grid_.atOrAfter(time_) : 0;
        watching_ = !isOnGrid() && timers_.opening == time_;
    }

    RunSettings settings_;
    std::vector<Kick> kicks_;
    TimeGrid grid_;
    double timeScale_;
    double forcedSize_;
    Matrix projection_; ///< C⁺C
    double stepWork_ = 0;
    LoopFlow flow_;
    Link link_;
    SendTimers timers_;

    // The run in progress.
    Ledger* run_ = nullptr;
    double startSize_ = 0;
    double time_ = 0;
    double interval_ = 0; ///< the last one between transmissions
    bool watching_ = false;
    size_t nextKick_ = 0;
    std::int64_t newest_ = 0;    ///< the number of the packet at the actuator
    std::int64_t lastCheck_ = 0; ///< as a number of steps
    std::int64_t steps_ = 0;
    std::int64_t idleSteps_ = 0;
    std::int64_t sinceKnot_ = 0;
    std::int64_t checkpoints_ = 0;
    int crowded_ = 0;
};

} // namespace

std::unique_ptr<Engine> makeGeneralEngine(const Loop& loop, const Trigger& trigger,
                                          const RunSettings& settings) {
    return std::make_unique<GeneralEngine>(loop, trigger, settings);
}

} // namespace halfspace
