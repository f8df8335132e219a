#pragma once

#include "core/sim/engine/engine.h"
#include "core/sim/general/channel.h"
#include "core/sim/general/loop_flow.h"
#include "core/sim/general/medium_access.h"
#include "core/sim/general/sample_hold.h"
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

/// Runs any loop: a flow, the nodes' margins and a queue of jumps. At one instant, kicks and setpoints come
/// first, then the changes of the disturbances and the noise, then arrivals. Then all nodes are checked,
/// those that are due send in turn, and last the supervisor decides.
class GeneralEngine final : public Engine {
public:
    /// A supervisor needs a node with a check period.
    explicit GeneralEngine(LoopModel model, Supervisor* supervisor = nullptr);
    GeneralEngine(const GeneralEngine&) = delete;
    GeneralEngine& operator=(const GeneralEngine&) = delete;

    void complete(std::span<RunRecorder> runs, const Job* job) override;

    /// Takes up a run whose node has just sent at the time `from`. It ends at `until`, or where the node is
    /// due again, and says whether it is. The limits on work count all such calls together.
    bool foresee(RunRecorder& run, double from, double until, const Job* job);

private:
    struct Node {
        enum class Need : std::uint8_t { None, Send, Retry };

        SendTimers timers;
        Need need = Need::None; ///< it waits for the channel, if it has any
        bool isWatched = false;
        double root = never;        ///< the time in the present step at which it is due
        std::int64_t lastCheck = 0; ///< as a number of check periods
        std::int64_t newest = 0;    ///< the number of its packet that the actuator holds
        double interval = 0;        ///< its last one
        int shrinking = 0;          ///< its intervals in a row that were under a quarter of the one before
        int crowded = 0;            ///< its intervals in a row that are lost in the rounding of the time
    };

    const Schedule& schedule() const { return model_.nodes.schedule; }
    LoopState& state() { return run_->state(); }

    void restartAt(RunRecorder& run, double time, const Job* job);
    void startObserver();
    void startEtas();
    void runUntil(double end);
    /// A self-triggered node sleeps until its rule would fire on the model.
    void planNextTransmission(Node& node);

    // The flow, in general_flow.cpp.
    double nextJump() const;
    /// Flows until that time, or until a node is due.
    void advance(double until);
    /// Over the present step, for all nodes that are watched. On a grid it may bring `until` forward.
    Finding searchNodes(double length, double& until);
    bool mayStep();
    void stopOutOfDomain(const std::string& what);
    /// Moves the state to a fraction of the step, unless it diverges before.
    bool moveBy(double s, double length);
    void settleScale();
    void keepCheckpoint();
    void record(Knots::Kind kind);

    // The jumps, in general_jumps.cpp.
    void takeInstant();
    bool takeKicksAndSetpoints();
    bool takeArrivals();
    /// Begins to watch a node, or checks it on its grid, and sees whether a timer has run out.
    void findNeed(size_t index);
    bool serveNodes();
    bool mayTransmit(size_t index);
    void transmit(size_t index);
    void startTimers(Node& node, bool isLost);
    void askSupervisor();

    LoopModel model_;
    Supervisor* supervisor_;
    TimeGrid grid_;
    double timeScale_;
    double forcedSize_;
    Matrix projection_; ///< C⁺C
    LoopFlow flow_;
    double stepWork_;
    Channel channel_;
    MediumAccess access_;
    SampleHold hold_;
    std::vector<Node> nodes_;
    std::unique_ptr<GeneralEngine> predictor_; ///< of a self-triggered node

    // The run in progress.
    RunRecorder* run_ = nullptr;
    const Job* job_ = nullptr;
    bool isForeseeing_ = false;
    bool endsDue_ = false;
    double startSize_ = 0;
    double time_ = 0;
    double lastSent_ = 0; ///< by any node
    double interval_ = 0; ///< the last one between the transmissions of any nodes
    size_t nextKick_ = 0;
    size_t nextSetpoint_ = 0;
    std::int64_t nextDecision_ = 0; ///< of the supervisor, as a number of check periods
    LoopState foreseen_;            ///< at the transmission that a self-triggered node has planned
    std::int64_t steps_ = 0;
    std::int64_t idleSteps_ = 0;
    std::int64_t sinceKnot_ = 0;
    std::int64_t checkpoints_ = 0;
};

} // namespace halfspace
