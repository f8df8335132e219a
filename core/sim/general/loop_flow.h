#pragma once

#include "core/sim/general/plant_flow.h"
#include "core/sim/general/rule_watch.h"

namespace halfspace {

/// A real loop from one transmission, arrival or kick to the next, a step at a time: the plant with its
/// exogenous inputs, the sensor, and the rule's memory. The engine and a replay both move by it. The model
/// must outlive it.
class LoopFlow {
public:
    explicit LoopFlow(const LoopModel& model);

    RuleWatch& watch() { return watch_; }
    /// What a step costs in formulas, in products of series.
    double work() const { return plant_.work() + watch_.work(); }

    /// Begins a run, or a replay of one, at that time.
    void restart(std::uint32_t seed, double time);
    /// Must follow every change of the state from outside.
    void jump() { plant_.jump(); }

    /// The time by which a step must end: the next change of a disturbance or the noise, or Euler's next
    /// step.
    double nextStop(double time) const;
    /// Takes up what has changed in those by that time, and says whether anything has.
    bool meetExogenous(double time);
    /// Gives the state the noise that is in force. Its exponent must fit.
    void sense(LoopState& state) const;

    /// The exponent that the state should have: 0, unless its size is extreme.
    std::int64_t fittingExponent(const LoopState& state, double time) const;
    static bool isInRange(double squaredNorm) { return squaredNorm > 0x1p-400 && squaredNorm < 0x1p400; }

    /// Expands a step that need not be longer than `most`, and returns its length; 0 if the plant's formulas
    /// cannot go on.
    double expand(const LoopState& state, double time, double most, double expected);
    /// Whether formulas drive a state of that usual size so fast that it is about to escape or to meet a
    /// pole.
    bool isEscaping(const LoopState& state, double time, double size) const;
    const std::string& fault() const { return plant_.fault(); }

    void evaluate(double s, LoopState& state) const;
    double costUpTo(double s);

    /// The time by which corners and singularities are passed. It grows while the steps crawl.
    double leastStep(double time) const;
    /// Notes a step that a corner or the reach of a series has ended, or with no length one that ended
    /// otherwise. Says whether there is still hope of getting on.
    bool noteStep(double time, std::optional<double> length);

private:
    const Trigger& trigger_;
    Index states_;
    const Matrix& costWeight_;
    bool hasObserver_;
    double eulerStep_; ///< 0 for an exact flow
    double timeScale_;
    ExogenousSignals exogenous_;
    PlantFlow plant_;
    RuleWatch watch_;
    int crawl_ = 0;

    // The present step.
    double length_ = 0;
    double eulerCost_ = 0;
    double eulerMemory_ = 0;
    double eulerMemoryChange_ = 0;
};

} // namespace halfspace
