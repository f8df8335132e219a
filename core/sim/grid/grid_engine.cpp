#include "core/base/assertion.h"
#include "core/base/limits.h"
#include "core/sim/engine/engine.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/grid/lanes.h"

#include <limits>

namespace halfspace {
namespace {

constexpr std::int64_t longestCoast = 256; // steps between checkpoints and looks at the state's size
constexpr double growthPerCoast = 0x1p20;

/// When a run steps and when its rule may fire.
struct GridSteps {
    TimeGrid grid{};
    std::int64_t stepsPerCheck = 1;
    std::int64_t stepsPerPeriod = std::numeric_limits<std::int64_t>::max(); ///< of a periodic rule

    explicit GridSteps(const LoopModel& model) {
        const Trigger& trigger = model.nodes.trigger;
        const Schedule& schedule = model.nodes.schedule;
        const double between =
            std::min(schedule.isOnGrid() ? schedule.check : trigger.period.value_or(0), 2 * model.horizon);
        // An exact step is cut up where an unstable plant would grow by more than e⁴ in it.
        const double growth = model.isEuler ? 0.0 : model.design->openPoles[0].real() * between;
        grid.step = between / std::max(1.0, std::ceil(growth / 4));
        stepsPerCheck = grid.atOrAfter(between);
        if (trigger.period)
            stepsPerPeriod = grid.atOrAfter(Schedule{between}.rounded(*trigger.period));
    }
};

template <int Count, int Size>
class GridStepper {
public:
    GridStepper(const LoopModel& model, const GridSteps& steps, const FixedStep& step)
        : model_(model), loop_(*model.design), trigger_(model.nodes.trigger), steps_(steps),
          grid_(steps.grid), kicks_(model.exogenous.kicks), lanes_(step, trigger_), scratch_(model.states()) {
        const double growth = (step.ofState.cwiseAbs() + step.ofHeld.cwiseAbs()).rowwise().sum().maxCoeff();
        const double safe = std::log(growthPerCoast) / std::log1p(growth);
        safeCoast_ = safe >= 1 ? static_cast<std::int64_t>(std::min<double>(safe, longestCoast)) : 1;
    }

    void complete(std::span<RunRecorder> runs, const Job* job) {
        runs_ = runs;
        job_ = job;
        index_ = lastCheckpoint_ = 0;
        nextKick_ = 0;
        for (RunRecorder& run : runs)
            run.widenTo(model_.states());
        for (; nextKick_ < kicks_.size() && kicks_[nextKick_].time == 0; ++nextKick_)
            forRunning([&](RunRecorder& run, int) { run.kick(kicks_[nextKick_].by); });
        forRunning([&](RunRecorder& run, int) { transmit(run, Knots::Kind::Start); });

        const std::int64_t whole = grid_.atOrBefore(model_.horizon);
        const std::int64_t end = grid_.atOrAfter(model_.horizon);
        while (index_ < end && isAnyRunning()) {
            throwIfCancelled(job);
            const std::int64_t clear = std::min({whole, lastIndexBeforeKick(), limits::steps});
            if (index_ < clear)
                coastTo(std::min(clear, index_ + coastLength()));
            else if (index_ < limits::steps)
                stepThroughKicks(index_ < whole ? grid_.time(index_ + 1) : model_.horizon);
            else
                forRunning([&](RunRecorder& run, int) { run.stop(Status::Limit, now()); });
            if (index_ < end)
                kickAndCheck();
        }
        forRunning([&](RunRecorder& run, int) { run.stop(Status::Ok, model_.horizon); });
    }

private:
    double now() const { return std::min(grid_.time(index_), model_.horizon); }

    template <class Action>
    void forRunning(Action act) {
        for (int lane = 0; lane < static_cast<int>(runs_.size()); ++lane) {
            if (runs_[lane].isRunning())
                act(runs_[lane], lane);
        }
    }

    bool isAnyRunning() const {
        return std::any_of(runs_.begin(), runs_.end(),
                           [](const RunRecorder& run) { return run.isRunning(); });
    }

    /// Euler takes a kick at the next multiple of the step; exact flow takes it when it comes.
    std::int64_t lastIndexBeforeKick() const {
        if (nextKick_ == kicks_.size())
            return std::numeric_limits<std::int64_t>::max();
        const double time = kicks_[nextKick_].time;
        return model_.isEuler ? grid_.atOrAfter(time) : grid_.atOrBefore(time);
    }

    /// Single steps near divergence, so that the time at which it is reported is exact.
    std::int64_t coastLength() {
        std::int64_t length = std::min(safeCoast_, steps_.stepsPerPeriod - index_ % steps_.stepsPerPeriod);
        const double reach = growthPerCoast * growthPerCoast * static_cast<double>(loop_.states());
        forRunning([&](RunRecorder& run, int) {
            if (reach * (run.state().x.squaredNorm() + run.state().held.squaredNorm()) >
                run.divergenceLevel())
                length = 1;
        });
        return length;
    }

    /// Steps to the index, with the events before it. Those at the index are left to kickAndCheck().
    void coastTo(std::int64_t target) {
        for (int lane = 0; lane < Count; ++lane) {
            if (lane < static_cast<int>(runs_.size()) && runs_[lane].isRunning())
                lanes_.put(lane, runs_[lane].state());
            else
                lanes_.clear(lane);
        }
        while ((index_ += lanes_.coast(target - index_)) < target) {
            if (index_ % steps_.stepsPerCheck != 0)
                continue;
            forRunning([&](RunRecorder& run, int lane) {
                if (!lanes_.fires(lane))
                    return;
                run.addCost(lanes_.get(lane, run.state()));
                fire(run);
                lanes_.put(lane, run.state());
            });
        }
        forRunning([&](RunRecorder& run, int lane) {
            run.addCost(lanes_.get(lane, run.state()));
            due_[lane] = lanes_.fires(lane);
            watchSize(run, now());
        });
    }

    /// One step that is cut short by the horizon or has kicks inside it.
    void stepThroughKicks(double end) {
        double time = now();
        const auto flowTo = [&](double until) {
            throwIfCancelled(job_);
            const FixedStep step(model_, until - time);
            time = until;
            forRunning([&](RunRecorder& run, int) {
                run.addCost(step.apply(run.state()));
                watchSize(run, time);
            });
        };
        while (lastIndexBeforeKick() <= index_) {
            flowTo(std::clamp(kicks_[nextKick_].time, time, end));
            applyNextKick(time);
        }
        flowTo(end);
        ++index_;
        judgeAgain();
    }

    void kickAndCheck() {
        while (nextKick_ < kicks_.size() && grid_.atOrAfter(kicks_[nextKick_].time) <= index_) {
            applyNextKick(now());
            judgeAgain();
        }
        const bool isPeriodOver = index_ % steps_.stepsPerPeriod == 0;
        const bool checked = !trigger_.period && index_ % steps_.stepsPerCheck == 0;
        const bool checkpoint = index_ - lastCheckpoint_ >= longestCoast;
        if (checkpoint)
            lastCheckpoint_ = index_;
        forRunning([&](RunRecorder& run, int lane) {
            if (isPeriodOver || (checked && due_[lane]))
                fire(run);
            else if (checkpoint)
                run.record(Knots::Kind::Checkpoint, now());
        });
    }

    void applyNextKick(double time) {
        forRunning([&](RunRecorder& run, int) {
            run.kick(kicks_[nextKick_].by);
            run.record(Knots::Kind::Kick, time);
        });
        ++nextKick_;
    }

    void judgeAgain() {
        forRunning([&](RunRecorder& run, int lane) {
            due_[lane] = !run.state().isAtRest() && run.state().margin(trigger_) <= 0;
        });
    }

    static void watchSize(RunRecorder& run, double time) {
        const double squaredNorm = run.state().x.squaredNorm();
        if (squaredNorm < run.divergenceLevel())
            run.keepInRange(squaredNorm);
        else
            run.stop(Status::Diverged, time);
    }

    void fire(RunRecorder& run) {
        if (run.countEvent(now()))
            transmit(run, Knots::Kind::Event);
    }

    void transmit(RunRecorder& run, Knots::Kind kind) {
        LoopState& state = run.state();
        state.transmit();
        if (trigger_.memory == Trigger::Memory::Restarting) {
            scratch_.noalias() = trigger_.state.lazyProduct(state.x);
            state.memory = -trigger_.gain * state.x.dot(scratch_);
        }
        run.record(kind, now());
    }

    const LoopModel& model_;
    const Loop& loop_;
    const Trigger& trigger_;
    GridSteps steps_;
    TimeGrid grid_;
    const std::vector<Kick>& kicks_;
    Lanes<Count, Size> lanes_;
    std::int64_t safeCoast_;
    Vector scratch_;

    std::span<RunRecorder> runs_;
    const Job* job_ = nullptr;
    std::int64_t index_ = 0;
    std::int64_t lastCheckpoint_ = 0;
    size_t nextKick_ = 0;
    std::array<bool, Count> due_{};
};

class GridEngine final : public Engine {
public:
    explicit GridEngine(LoopModel model)
        : model_(std::move(model)), steps_(model_), step_(model_, steps_.grid.step) {}

    void complete(std::span<RunRecorder> runs, const Job* job) override {
        if (runs.size() == 1)
            completeIn<1>(runs, job);
        else
            completeIn<batch>(runs, job);
    }

private:
    template <int Count>
    void completeIn(std::span<RunRecorder> runs, const Job* job) const {
        if (model_.states() <= 2)
            GridStepper<Count, 2>(model_, steps_, step_).complete(runs, job);
        else if (model_.states() <= 4)
            GridStepper<Count, 4>(model_, steps_, step_).complete(runs, job);
        else
            GridStepper<Count, Eigen::Dynamic>(model_, steps_, step_).complete(runs, job);
    }

    LoopModel model_;
    GridSteps steps_;
    FixedStep step_;
};

} // namespace

std::unique_ptr<Engine> makeGridEngine(LoopModel model) {
    HALFSPACE_ASSERT(model.hasFastPath());
    return std::make_unique<GridEngine>(std::move(model));
}

} // namespace halfspace
