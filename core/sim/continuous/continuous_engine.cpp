#include "core/base/assertion.h"
#include "core/base/limits.h"
#include "core/sim/continuous/batch_flow.h"
#include "core/sim/continuous/flow.h"
#include "core/sim/engine/engine.h"

namespace halfspace {
namespace {

constexpr int stepsBetweenCheckpoints = 32;

/// After so many steps without an event, the ladder's long steps are worth having.
constexpr int mostQuietStepsInBatch = 256;

/// Runs of planar plants go side by side. One that meets a kick, diverges, rests or stays quiet for long is
/// carried on alone from there, as are all runs of other plants.
class ContinuousEngine final : public Engine {
public:
    explicit ContinuousEngine(LoopModel model)
        : loop_(*model.design), trigger_(std::move(model.nodes.trigger)), horizon_(model.horizon),
          kicks_(std::move(model.exogenous.kicks)), timeScale_(model.timeScale()),
          batch_(BatchFlow::of(loop_, trigger_)) {
        while (laterKick_ < kicks_.size() && kicks_[laterKick_].time == 0)
            ++laterKick_;
    }

    void complete(std::span<RunRecorder> runs, const Job* job) override {
        job_ = job;
        if (batch_)
            return completeInBatch(runs);
        for (RunRecorder& run : runs) {
            Course course = begin(run);
            completeAlone(course);
        }
    }

private:
    /// How far a run has come.
    struct Course {
        RunRecorder* run = nullptr;
        double time = 0;
        double lastEvent = 0;
        double interval = 0; ///< the last one
        std::int64_t steps = 0;
        int quietSteps = 0;
        int crowdedEvents = 0;
    };

    Course begin(RunRecorder& run) const {
        run.widenTo(loop_.states());
        for (size_t kick = 0; kick < laterKick_; ++kick)
            run.kick(kicks_[kick].by);
        run.state().held = run.state().x;
        restartMemory(run.state());
        run.record(Knots::Kind::Start, 0);
        return {.run = &run, .interval = timeScale_};
    }

    double endBefore(size_t kick) const { return kick < kicks_.size() ? kicks_[kick].time : horizon_; }

    void completeInBatch(std::span<RunRecorder> runs) {
        const double end = endBefore(laterKick_);
        const double length = batch_->length();
        const Index n = loop_.states();
        std::array<Course, BatchFlow::lanes> courses;
        const int width = runs.size() == 1 ? 1 : BatchFlow::lanes;
        BatchFlow::Step step;
        auto waiting = runs.begin();
        for (std::int64_t round = 1, busy = 1; busy > 0; ++round) {
            if (round % 256 == 0)
                throwIfCancelled(job_);
            for (int lane = 0; lane < width; ++lane) {
                Course& course = courses[lane];
                if (course.run == nullptr && waiting != runs.end())
                    course = begin(*waiting++);
                step.last[lane] = course.run == nullptr ? 0.0 : std::min(1.0, (end - course.time) / length);
                if (course.run == nullptr)
                    continue;
                const LoopState& state = course.run->state();
                for (Index i = 0; i < n; ++i) {
                    step.x[i][lane] = state.x[i];
                    step.error[i][lane] = state.x[i] - state.held[i];
                }
                step.memory[lane] = state.memory;
                step.isFresh[lane] = course.quietSteps == 0;
            }
            width == 1 ? batch_->takeFirst(step) : batch_->take(step);
            busy = runs.end() - waiting;
            for (int lane = 0; lane < width; ++lane) {
                Course& course = courses[lane];
                if (course.run != nullptr && !takeLane(course, step, lane, end)) {
                    completeAlone(course);
                    course.run = nullptr;
                }
                busy += course.run != nullptr ? 1 : 0;
            }
        }
    }

    /// Says whether the run stays in its lane.
    bool takeLane(Course& course, const BatchFlow::Step& step, int lane, double end) {
        RunRecorder& run = *course.run;
        LoopState& state = run.state();
        double squaredNorm = 0;
        for (Index i = 0; i < state.x.size(); ++i)
            squaredNorm += step.x[i][lane] * step.x[i][lane];
        if (!(squaredNorm < run.divergenceLevel()) || squaredNorm == 0 || ++course.steps > limits::steps)
            return false; // the step is taken again, alone
        for (Index i = 0; i < state.x.size(); ++i)
            state.x[i] = step.x[i][lane];
        state.memory = step.memory[lane];
        run.addCost(step.cost[lane]);
        run.keepInRange(squaredNorm);
        endStep(course, step.s[lane], batch_->length(), step.crosses[lane], end);
        return run.isRunning() && course.time < end && course.quietSteps < mostQuietStepsInBatch;
    }

    void completeAlone(Course& course) {
        RunRecorder& run = *course.run;
        LoopState& state = run.state();
        for (size_t kick = laterKick_; run.isRunning();) {
            flowUntil(course, endBefore(kick));
            if (kick == kicks_.size() || !run.isRunning())
                break;
            for (; kick < kicks_.size() && kicks_[kick].time == course.time; ++kick)
                run.kick(kicks_[kick].by);
            run.record(Knots::Kind::Kick, course.time);
            course.quietSteps = 1;
            // A margin of η alone (gain 0) does not jump, and may be a zero from which it rises.
            if (!state.isAtRest() && trigger_.gain > 0 && state.margin(trigger_) <= 0 && run.isRunning())
                transmit(course);
        }
        run.stop(Status::Ok, horizon_);
    }

    void flowUntil(Course& course, double end) {
        RunRecorder& run = *course.run;
        LoopState& state = run.state();
        if (!(course.time < end))
            return;
        Flow& flow = flow_ ? *flow_ : flow_.emplace(loop_, trigger_);
        flow.expect(course.interval);
        flow.resume();
        while (course.time < end && run.isRunning()) {
            if (course.quietSteps <= 1 && state.isAtRest()) {
                state.memory *= std::exp(-trigger_.decay * (end - course.time));
                course.time = end;
                return;
            }
            if (course.quietSteps == 0) {
                flow.expect(course.interval);
                flow.startInterval(state);
            }
            if (++course.steps > limits::steps)
                return run.stop(Status::Limit, course.time);
            if (course.steps % 64 == 0)
                throwIfCancelled(job_);

            const double length = flow.expand(state);
            const double last = std::min(1.0, (end - course.time) / length);
            const std::optional<double> crossing = flow.firstCrossing();
            const bool crosses = crossing && *crossing <= last;
            const double s = crosses ? *crossing : last;
            flow.evaluate(s, state);
            const double squaredNorm = state.x.squaredNorm();
            if (!(squaredNorm < run.divergenceLevel()))
                return stopDiverged(course, flow, s, length);
            run.addCost(flow.costUpTo(s));
            if (run.keepInRange(squaredNorm))
                flow.rescale();
            endStep(course, s, length, crosses, end);
        }
    }

    void endStep(Course& course, double s, double length, bool crosses, double end) const {
        const bool fires = crosses && course.time + s * length < end;
        course.time = fires || s == 1 ? std::min(end, course.time + s * length) : end;
        if (!fires) {
            if (++course.quietSteps % stepsBetweenCheckpoints == 0)
                course.run->record(Knots::Kind::Checkpoint, course.time);
            return;
        }
        if (isZeno(course, s))
            return course.run->stop(Status::Zeno, course.time);
        LoopState& state = course.run->state();
        if (trigger_.memory == Trigger::Memory::Integrating) // η ≥ 0, and with gain 0 it is the root
            state.memory = trigger_.gain > 0 ? std::max(0.0, state.memory) : 0.0;
        transmit(course);
    }

    void transmit(Course& course) const {
        if (!course.run->countEvent(course.time))
            return;
        course.interval = course.time - course.lastEvent;
        course.lastEvent = course.time;
        course.quietSteps = 0;
        course.run->state().transmit();
        restartMemory(course.run->state());
        course.run->record(Knots::Kind::Event, course.time);
    }

    void restartMemory(LoopState& state) const {
        if (trigger_.memory != Trigger::Memory::Restarting)
            return;
        state.memory = 0;
        for (Index i = 0; i < state.x.size(); ++i)
            state.memory -= trigger_.gain * state.x[i] * trigger_.state.col(i).dot(state.x);
    }

    /// The rule fires again at once, or a string of intervals is lost in the rounding of the time.
    bool isZeno(Course& course, double s) const {
        const bool crowded = course.time - course.lastEvent <= 1e-13 * std::max(course.time, timeScale_);
        course.crowdedEvents = crowded ? course.crowdedEvents + 1 : 0;
        return (s == 0 && course.time == course.lastEvent) || course.crowdedEvents > 8;
    }

    static void stopDiverged(const Course& course, const Flow& flow, double beyond, double length) {
        RunRecorder& run = *course.run;
        const double within = moveToDivergence(run, flow, beyond);
        run.addCost(flow.costUpTo(within));
        run.stop(Status::Diverged, course.time + within * length);
    }

    const Loop& loop_;
    Trigger trigger_;
    double horizon_;
    std::vector<Kick> kicks_;
    size_t laterKick_ = 0; ///< the first after t = 0
    double timeScale_;
    std::optional<BatchFlow> batch_;
    std::optional<Flow> flow_; ///< made when a run first needs it
    const Job* job_ = nullptr;
};

} // namespace

std::unique_ptr<Engine> makeContinuousEngine(LoopModel model) {
    HALFSPACE_ASSERT(model.hasFastPath());
    return std::make_unique<ContinuousEngine>(std::move(model));
}

} // namespace halfspace
