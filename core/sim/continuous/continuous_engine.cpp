#include "core/model/limits.h"
#include "core/sim/continuous/flow.h"
#include "core/sim/engine/engine.h"

#include <limits>

namespace halfspace {
namespace {

constexpr int stepsBetweenCheckpoints = 32;

class ContinuousEngine final : public Engine {
public:
    ContinuousEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings)
        : flow_(loop, trigger), trigger_(trigger), horizon_(settings.horizon), kicks_(orderedKicks(settings)),
          timeScale_(1 / loop.closedPoles.cwiseAbs().maxCoeff()) {}

    void complete(std::span<Ledger> runs, const Job* job) override {
        for (Ledger& run : runs)
            completeOne(run, job);
    }

private:
    void completeOne(Ledger& run, const Job* job) {
        LoopState& state = run.state();
        time_ = lastEvent_ = 0;
        steps_ = 0;
        crowdedEvents_ = 0;
        auto kick = kicks_.begin();
        for (; kick != kicks_.end() && kick->time == 0; ++kick)
            run.kick(kick->by);
        flow_.expect(timeScale_);
        state.held = state.x;
        flow_.startInterval(state);
        run.record(Knots::Kind::Start, 0);

        while (run.isRunning()) {
            flowUntil(run, kick == kicks_.end() ? horizon_ : kick->time, job);
            if (kick == kicks_.end() || !run.isRunning())
                break;
            for (; kick != kicks_.end() && kick->time == time_; ++kick)
                run.kick(kick->by);
            flow_.resume();
            run.record(Knots::Kind::Kick, time_);
            // A margin of η alone (gain 0) does not jump, and may be a zero from which it rises.
            if (!state.isAtRest() && trigger_.gain > 0 && state.margin(trigger_) <= 0 && run.isRunning())
                transmit(run);
        }
        run.stop(Status::Ok, horizon_);
    }

    void flowUntil(Ledger& run, double end, const Job* job) {
        LoopState& state = run.state();
        int quietSteps = 0;
        bool resting = state.isAtRest();
        while (time_ < end && run.isRunning()) {
            if (resting) {
                state.memory *= std::exp(-trigger_.decay * (end - time_));
                time_ = end;
                return;
            }
            if (++steps_ > limits::steps)
                return run.stop(Status::Limit, time_);
            if (steps_ % 64 == 0)
                throwIfCancelled(job);

            const double length = flow_.expand(state);
            const double last = std::min(1.0, (end - time_) / length);
            const std::optional<double> crossing = flow_.firstCrossing();
            const bool fires = crossing && *crossing <= last && time_ + *crossing * length < end;
            const double s = fires ? *crossing : last;
            flow_.evaluate(s, state);
            const double squaredNorm = state.x.squaredNorm();
            if (!(squaredNorm < run.divergenceLevel()))
                return stopDiverged(run, s, length);
            run.addCost(flow_.costUpTo(s));
            time_ = fires || last == 1 ? std::min(end, time_ + s * length) : end;
            if (run.keepInRange(squaredNorm))
                flow_.rescale();

            if (fires) {
                if (isPilingUp(s))
                    return run.stop(Status::Zeno, time_);
                if (trigger_.memory == Trigger::Memory::Integrating) // η ≥ 0, and with gain 0 it is the root
                    state.memory = trigger_.gain > 0 ? std::max(0.0, state.memory) : 0.0;
                transmit(run);
                resting = state.x.isZero(0);
                quietSteps = 0;
            } else if (++quietSteps % stepsBetweenCheckpoints == 0) {
                run.record(Knots::Kind::Checkpoint, time_);
            }
        }
    }

    void transmit(Ledger& run) {
        if (!run.countEvent(time_))
            return;
        flow_.expect(time_ - lastEvent_);
        lastEvent_ = time_;
        run.state().transmit();
        flow_.startInterval(run.state());
        run.record(Knots::Kind::Event, time_);
    }

    /// The rule fires again at once, or a string of intervals is lost in the rounding of the time.
    bool isPilingUp(double s) {
        const bool crowded = time_ - lastEvent_ <= 1e-13 * std::max(time_, timeScale_);
        crowdedEvents_ = crowded ? crowdedEvents_ + 1 : 0;
        return (s == 0 && time_ == lastEvent_) || crowdedEvents_ > 8;
    }

    void stopDiverged(Ledger& run, double beyond, double length) {
        double within = 0;
        for (int i = 0; i < 60; ++i) {
            const double middle = 0.5 * (within + beyond);
            flow_.evaluate(middle, run.state());
            (run.state().x.squaredNorm() < run.divergenceLevel() ? within : beyond) = middle;
        }
        run.addCost(flow_.costUpTo(within));
        run.stop(Status::Diverged, time_ + within * length);
    }

    Flow flow_;
    Trigger trigger_;
    double horizon_;
    std::vector<Kick> kicks_;
    double timeScale_;

    double time_ = 0;
    double lastEvent_ = 0;
    std::int64_t steps_ = 0;
    int crowdedEvents_ = 0;
};

} // namespace

std::unique_ptr<Engine> makeContinuousEngine(const Loop& loop, const Trigger& trigger,
                                             const RunSettings& settings) {
    return std::make_unique<ContinuousEngine>(loop, trigger, settings);
}

} // namespace halfspace
