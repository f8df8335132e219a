#pragma once

#include "core/sim/general/exogenous_signals.h"
#include "core/sim/general/rule_watch.h"

namespace halfspace {

/// A loop from one transmission, arrival or kick to the next, a step at a time: the plant with its exogenous
/// inputs, the sensor, and each node's η. The engine and a replay both move by it. The model must outlive it.
class LoopFlow {
public:
    explicit LoopFlow(const LoopModel& model);
    LoopFlow(const LoopFlow&) = delete;
    LoopFlow& operator=(const LoopFlow&) = delete;

    RuleWatch& watch(size_t node) { return watches_[node]; }
    /// What a step costs, in products of series; 0 if its steps are never too many.
    double work() const;

    /// Begins a run, or a replay of one, at that time.
    void restart(std::uint32_t seed, double time);
    /// Must follow every change of the state from outside.
    void jump();

    /// The time by which a step must end: the next change of a disturbance or the noise, or Euler's next
    /// step.
    double nextStop(double time) const;
    /// Takes up what has changed in those by that time, and says whether anything has. sense() must follow.
    bool meetExogenous(double time, LoopState& state);
    /// Gives the state the noise that is in force. Its exponent must fit.
    void sense(LoopState& state);

    /// The exponent that the state should have: 0, unless its size is extreme.
    std::int64_t fittingExponent(const LoopState& state, double time) const;
    static bool isInRange(double squaredNorm) { return squaredNorm > 0x1p-400 && squaredNorm < 0x1p400; }

    /// Expands a step that need not be longer than `most`, and returns its length; 0 if a formula cannot go
    /// on.
    double expand(const LoopState& state, double time, double most, double expected);
    /// Why it cannot; empty if the state has overflowed.
    const std::string& fault() const { return etaFault_.empty() ? flow_->fault() : etaFault_; }
    /// Whether formulas drive a state of that usual size so fast that it is about to escape or to meet a
    /// pole.
    bool isEscaping(const LoopState& state, double time, double size) const;

    void evaluate(double s, LoopState& state);
    double costUpTo(double s) { return length_ * flow_->costUpTo(s); }

    /// The time by which corners and singularities are passed. It grows while the steps crawl.
    double leastStep(double time) const;
    /// Notes a step that a corner or the reach of a series has ended, or with no length one that ended
    /// otherwise. Says whether there is still hope of getting on.
    bool noteStep(double time, std::optional<double> length);

private:
    /// Expands each η, and shortens the step to where all hold. Says whether they have a value.
    bool followEtas(const LoopState& state, const Stretch& stretch, double least);

    const LoopModel& model_;
    bool hasEta_;
    bool addsNoise_;
    double timeScale_;
    ExogenousSignals exogenous_;
    std::unique_ptr<SeriesFlow> flow_;
    std::optional<SharedAllowance> allowance_;
    std::vector<RuleWatch> watches_;
    int crawl_ = 0;
    double length_ = 0; ///< of the present step
    std::string etaFault_;
};

} // namespace halfspace
