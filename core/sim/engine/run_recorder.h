#pragma once

#include "core/base/limits.h"
#include "core/sim/run.h"

#include <limits>

namespace halfspace {

inline constexpr double divergenceFactor = 1e15;

/// The bookkeeping of a run in progress, alike in every timing: its state and scale, cost, events and status.
class RunRecorder {
public:
    RunRecorder(const Vector& x0, Detail detail, std::uint32_t seed = 1)
        : RunRecorder(LoopState::startingAt(x0), detail, seed) {}
    RunRecorder(LoopState start, Detail detail, std::uint32_t seed = 1);

    std::uint32_t seed() const { return seed_; }
    LoopState& state() { return state_; }
    /// Begins again from the state as the loop lays it out; see LoopModel::startingAt().
    void restate(LoopState start);
    /// The states that x₀ leaves out start at 0.
    void widenTo(Index states) {
        for (Vector* part : {&state_.x, &state_.held}) {
            if (part->size() < states)
                part->conservativeResizeLike(Vector::Zero(states));
        }
    }
    bool isRunning() const { return running_; }

    /// In the units of the scaled state.
    void addCost(double cost) { scaledCost_ += cost; }

    /// Lowers the limit, for a trial that is of no use beyond it.
    void limitEvents(std::int64_t most) { mostEvents_ = most; }

    /// Likewise for J. Only an engine whose steps can multiply as x grows need heed it.
    void limitCost(double most) { mostCost_ = most; }
    bool isOverCost() const;

    /// Counts the transmission that the caller is about to make, or stops the run at the limit.
    bool countEvent(double time);
    /// Says which of several nodes makes it.
    void noteSender(size_t node);
    void record(Knots::Kind kind, double time) {
        if (detail_ == Detail::Replay)
            recordKnot(kind, time);
        if (time <= bookmark_.until) {
            bookmark_.time = time;
            bookmark_.state = state_;
        }
    }

    /// The last knot at or before a time, which is kept whatever the detail.
    struct Bookmark {
        double until = -1;
        double time = 0;
        LoopState state{};
    };
    void markUntil(double time) { bookmark_.until = time; }
    const Bookmark& bookmark() const { return bookmark_; }

    /// Adds a vector in true units to x. After a kick, divergence is judged from the new size.
    void kick(const Vector& by);

    /// What became of the transmission that was counted last, and of one with a number from 1.
    void notePacket(const Packet& packet);
    void overtake(std::int64_t number);

    void setExponent(std::int64_t exponent);

    /// Divergence and growth are judged from a state of at least this norm.
    void allowFor(double size);

    /// Rescales a state that has drifted far from 1, and says whether it did.
    bool keepInRange(double squaredNorm) {
        return !(squaredNorm > 0x1p-40 && squaredNorm < 0x1p40) && rescale();
    }

    /// The scaled ‖x‖² at which the run has diverged.
    double divergenceLevel() const { return divergenceLevel_; }

    void stop(Status status, double time, std::string cause = {});
    void stopAsZeno(double time, size_t node) {
        run_.zenoNode = static_cast<std::int32_t>(node);
        stop(Status::Zeno, time);
    }
    const Outcome& outcome() const { return run_; }
    Run take() { return std::move(run_); }

private:
    void recordKnot(Knots::Kind kind, double time);
    bool rescale();
    void settleCost();
    void updateDivergenceLevel();

    Detail detail_;
    std::uint32_t seed_;
    LoopState state_;
    Run run_;
    Bookmark bookmark_;
    bool running_ = true;
    std::int64_t mostEvents_ = limits::events;
    double mostCost_ = std::numeric_limits<double>::infinity();
    double scaledCost_ = 0;
    double log2Reference_; ///< of the largest ‖x‖² at the start or just after a kick
    double divergenceLevel_ = 0;
};

/// Moves the run to the last fraction of the flow's step, below `beyond`, at which it has not diverged.
template <class AnyFlow>
double moveToDivergence(RunRecorder& run, AnyFlow& flow, double beyond) {
    double within = 0;
    for (int i = 0; i < 60; ++i) {
        const double middle = 0.5 * (within + beyond);
        flow.evaluate(middle, run.state());
        (run.state().squaredSize() < run.divergenceLevel() ? within : beyond) = middle;
    }
    flow.evaluate(within, run.state());
    return within;
}

} // namespace halfspace
