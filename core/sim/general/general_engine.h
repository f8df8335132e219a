#pragma once

#include "core/sim/engine/engine.h"
#include "core/sim/general/channel.h"
#include "core/sim/general/loop_flow.h"
#include "core/sim/general/send_timers.h"

namespace halfspace {

/// A controller that decides at each of the node's checks, after the rule, such as the safety gate.
class Supervisor {
public:
    virtual ~Supervisor() = default;

    /// Sets the state's command, which is held until the next check. An empty one leaves the input to the
    /// loop's own controller. It may stop the run.
    virtual void decide(RunRecorder& run, std::int64_t check) = 0;
};

/// Runs any loop: a flow, a margin and a queue of jumps. At one instant, kicks come first, then the changes
/// of the disturbances and the noise, then arrivals, then the rule, and last the supervisor.
class GeneralEngine final : public Engine {
public:
    /// A supervisor needs a node with a check period.
    explicit GeneralEngine(LoopModel model, Supervisor* supervisor = nullptr);
    GeneralEngine(const GeneralEngine&) = delete;
    GeneralEngine& operator=(const GeneralEngine&) = delete;

    void complete(std::span<RunRecorder> runs, const Job* job) override;

    /// Takes up a run whose node has just sent at the time `from`, and carries it on to `until`. The limits
    /// on work count all such calls together.
    void resume(RunRecorder& run, double from, double until, const Job* job);

private:
    using Kind = RuleWatch::Finding::Kind;

    const Schedule& schedule() const { return model_.node.schedule; }
    LoopState& state() { return run_->state(); }

    void restartAt(RunRecorder& run, double time);
    void startObserver();
    void runUntil(double end, const Job* job);

    // The flow, in general_flow.cpp.
    double nextJump() const;
    /// Flows until that time, or until the rule is due, and says whether it is.
    bool advance(double until, const Job* job);
    bool mayStep(const Job* job);
    bool stopOutOfDomain(const std::string& what);
    /// Moves the state to a fraction of the step, unless it diverges before.
    bool moveBy(double s, double length);
    void settleScale();
    void keepCheckpoint();
    void record(Knots::Kind kind);

    // The jumps, in general_jumps.cpp.
    void takeInstant(bool isDue);
    bool takeKicks();
    bool takeArrivals();
    /// Begins to watch the rule, or checks it on its grid. Says whether it is due.
    bool openWatch();
    void transmit(bool isRetry);
    void takeSample();
    void startTimers(bool isLost);
    void askSupervisor();

    LoopModel model_;
    Supervisor* supervisor_;
    TimeGrid grid_;
    double timeScale_;
    double forcedSize_;
    Matrix projection_; ///< C⁺C
    double stepWork_ = 0;
    LoopFlow flow_;
    Channel link_;
    SendTimers timers_;

    // The run in progress.
    RunRecorder* run_ = nullptr;
    double startSize_ = 0;
    double time_ = 0;
    double interval_ = 0; ///< the last one between transmissions
    bool watching_ = false;
    size_t nextKick_ = 0;
    std::int64_t newest_ = 0;       ///< the number of the packet at the actuator
    std::int64_t lastCheck_ = 0;    ///< as a number of check periods
    std::int64_t nextDecision_ = 0; ///< of the supervisor, likewise
    std::int64_t steps_ = 0;
    std::int64_t idleSteps_ = 0;
    std::int64_t sinceKnot_ = 0;
    std::int64_t checkpoints_ = 0;
    int crowded_ = 0;
};

} // namespace halfspace
