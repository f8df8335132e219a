#include "core/model/limits.h"
#include "core/sim/engine/engine.h"
#include "core/sim/engine/time_grid.h"
#include "core/sim/grid/lanes.h"

#include <limits>

namespace halfspace {
namespace {

constexpr std::int64_t longestCoast = 256; // steps between checkpoints and looks at the state's size
constexpr double growthPerCoast = 0x1p20;

/// When a run steps and when its rule may fire.
struct Schedule {
    TimeGrid grid{};
    std::int64_t stepsPerCheck = 1;
    std::int64_t stepsPerPeriod = std::numeric_limits<std::int64_t>::max(); ///< of a periodic rule

    Schedule(const Loop& loop, const Trigger& trigger, const RunSettings& settings) {
        const bool continuous = settings.timing == Timing::Continuous;
        const double between =
            std::min(continuous ? trigger.period.value_or(0) : settings.step, 2 * settings.horizon);
        // An exact step is cut up where an unstable plant would grow by more than e⁴ in it.
        const double growth = settings.timing == Timing::Euler ? 0.0 : loop.openPoles[0].real() * between;
        grid.step = between / std::max(1.0, std::ceil(growth / 4));
        stepsPerCheck = grid.atOrAfter(between);
        if (trigger.period) {
            const TimeGrid checks{between};
            stepsPerPeriod =
                grid.atOrAfter(checks.time(std::max<std::int64_t>(1, checks.atOrAfter(*trigger.period))));
        }
    }
};

template <int Count, int Size>
class GridStepper {
public:
    GridStepper(const Loop& loop, const Trigger& trigger, const RunSettings& settings,
                const Schedule& schedule, const FixedStep& step)
        : loop_(loop), trigger_(trigger), settings_(settings), schedule_(schedule), grid_(schedule.grid),
          kicks_(orderedKicks(settings)), lanes_(step, trigger), scratch_(loop.states()) {
        const double growth = (step.ofState.cwiseAbs() + step.ofHeld.cwiseAbs()).rowwise().sum().maxCoeff();
        const double safe = std::log(growthPerCoast) / std::log1p(growth);
        safeCoast_ = safe >= 1 ? static_cast<std::int64_t>(std::min<double>(safe, longestCoast)) : 1;
    }

    void complete(std::span<Ledger> runs, const Job* job) {
        runs_ = runs;
        job_ = job;
        index_ = lastCheckpoint_ = 0;
        nextKick_ = 0;
        for (; nextKick_ < kicks_.size() && kicks_[nextKick_].time == 0; ++nextKick_)
            forRunning([&](Ledger& run, int) { run.kick(kicks_[nextKick_].by); });
        forRunning([&](Ledger& run, int) { transmit(run, Knots::Kind::Start); });

        const std::int64_t whole = grid_.atOrBefore(settings_.horizon);
        const std::int64_t end = grid_.atOrAfter(settings_.horizon);
        while (index_ < end && isAnyRunning()) {
            throwIfCancelled(job);
            const std::int64_t clear = std::min({whole, lastIndexBeforeKick(), limits::steps});
            if (index_ < clear)
                coastTo(std::min(clear, index_ + coastLength()));
            else if (index_ < limits::steps)
                stepThroughKicks(index_ < whole ? grid_.time(index_ + 1) : settings_.horizon);
            else
                forRunning([&](Ledger& run, int) { run.stop(Status::Limit, now()); });
            if (index_ < end)
                kickAndCheck();
        }
        forRunning([&](Ledger& run, int) { run.stop(Status::Ok, settings_.horizon); });
    }

private:
    double now() const { return std::min(grid_.time(index_), settings_.horizon); }

    template <class Action>
    void forRunning(Action act) {
        for (int lane = 0; lane < static_cast<int>(runs_.size()); ++lane) {
            if (runs_[lane].isRunning())
                act(runs_[lane], lane);
        }
    }

    bool isAnyRunning() const {
        return std::any_of(runs_.begin(), runs_.end(), [](const Ledger& run) { return run.isRunning(); });
    }

    /// Euler takes a kick at the next multiple of the step; exact flow takes it when it comes.
    std::int64_t lastIndexBeforeKick() const {
        if (nextKick_ == kicks_.size())
            return std::numeric_limits<std::int64_t>::max();
        const double time = kicks_[nextKick_].time;
        return settings_.timing == Timing::Euler ? grid_.atOrAfter(time) : grid_.atOrBefore(time);
    }

    /// Single steps near divergence, so that the time at which it is reported is exact.
    std::int64_t coastLength() {
        std::int64_t length =
            std::min(safeCoast_, schedule_.stepsPerPeriod - index_ % schedule_.stepsPerPeriod);
        const double reach = growthPerCoast * growthPerCoast * static_cast<double>(loop_.states());
        forRunning([&](Ledger& run, int) {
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
            if (index_ % schedule_.stepsPerCheck != 0)
                continue;
            forRunning([&](Ledger& run, int lane) {
                if (!lanes_.fires(lane))
                    return;
                run.addCost(lanes_.get(lane, run.state()));
                fire(run);
                lanes_.put(lane, run.state());
            });
        }
        forRunning([&](Ledger& run, int lane) {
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
            const FixedStep step(loop_, trigger_, settings_.timing, until - time);
            time = until;
            forRunning([&](Ledger& run, int) {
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
        const bool byClock = index_ % schedule_.stepsPerPeriod == 0;
        const bool checked = !trigger_.period && index_ % schedule_.stepsPerCheck == 0;
        const bool checkpoint = index_ - lastCheckpoint_ >= longestCoast;
        if (checkpoint)
            lastCheckpoint_ = index_;
        forRunning([&](Ledger& run, int lane) {
            if (byClock || (checked && due_[lane]))
                fire(run);
            else if (checkpoint)
                run.record(Knots::Kind::Checkpoint, now());
        });
    }

    void applyNextKick(double time) {
        forRunning([&](Ledger& run, int) {
            run.kick(kicks_[nextKick_].by);
            run.record(Knots::Kind::Kick, time);
        });
        ++nextKick_;
    }

    void judgeAgain() {
        forRunning([&](Ledger& run, int lane) {
            due_[lane] = !run.state().isAtRest() && run.state().margin(trigger_) <= 0;
        });
    }

    static void watchSize(Ledger& run, double time) {
        const double squaredNorm = run.state().x.squaredNorm();
        if (squaredNorm < run.divergenceLevel())
            run.keepInRange(squaredNorm);
        else
            run.stop(Status::Diverged, time);
    }

    void fire(Ledger& run) {
        if (run.countEvent(now()))
            transmit(run, Knots::Kind::Event);
    }

    void transmit(Ledger& run, Knots::Kind kind) {
        LoopState& state = run.state();
        state.transmit();
        if (trigger_.memory == Trigger::Memory::Restarting) {
            scratch_.noalias() = trigger_.state.lazyProduct(state.x);
            state.memory = -trigger_.gain * state.x.dot(scratch_);
        }
        run.record(kind, now());
    }

    const Loop& loop_;
    const Trigger& trigger_;
    const RunSettings& settings_;
    Schedule schedule_;
    TimeGrid grid_;
    std::vector<Kick> kicks_;
    Lanes<Count, Size> lanes_;
    std::int64_t safeCoast_;
    Vector scratch_;

    std::span<Ledger> runs_;
    const Job* job_ = nullptr;
    std::int64_t index_ = 0;
    std::int64_t lastCheckpoint_ = 0;
    size_t nextKick_ = 0;
    std::array<bool, Count> due_{};
};

class GridEngine final : public Engine {
public:
    GridEngine(Loop loop, Trigger trigger, RunSettings settings)
        : loop_(std::move(loop)), trigger_(std::move(trigger)), settings_(std::move(settings)),
          schedule_(loop_, trigger_, settings_),
          step_(loop_, trigger_, settings_.timing, schedule_.grid.step) {}

    void complete(std::span<Ledger> runs, const Job* job) override {
        if (runs.size() == 1)
            completeIn<1>(runs, job);
        else
            completeIn<batch>(runs, job);
    }

private:
    template <int Count>
    void completeIn(std::span<Ledger> runs, const Job* job) const {
        if (loop_.states() <= 2)
            GridStepper<Count, 2>(loop_, trigger_, settings_, schedule_, step_).complete(runs, job);
        else if (loop_.states() <= 4)
            GridStepper<Count, 4>(loop_, trigger_, settings_, schedule_, step_).complete(runs, job);
        else
            GridStepper<Count, Eigen::Dynamic>(loop_, trigger_, settings_, schedule_, step_)
                .complete(runs, job);
    }

    Loop loop_;
    Trigger trigger_;
    RunSettings settings_;
    Schedule schedule_;
    FixedStep step_;
};

} // namespace

std::unique_ptr<Engine> makeGridEngine(const Loop& loop, const Trigger& trigger,
                                       const RunSettings& settings) {
    return std::make_unique<GridEngine>(loop, trigger, settings);
}

} // namespace halfspace
