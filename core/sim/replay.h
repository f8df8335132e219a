#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

#include <memory>

namespace halfspace {

/// Evaluates a run, kept with Detail::Replay, at any time. Times in rising order are the cheapest.
/// The loop and the run must outlive it. An instance serves one thread.
class Replay {
public:
    Replay(const Loop& loop, const Trigger& trigger, const RunSettings& settings, const Run& run);
    ~Replay();

    /// The state after everything that happens at that time, which is clamped to the run.
    /// The reference holds until the next call.
    const LoopState& at(double time);

    /// The limit from the left: at an event, the state that fires it.
    const LoopState& before(double time);

private:
    class Stepper;
    class ExactStepper;
    class EulerStepper;
    class GeneralStepper;

    const LoopState& fromKnot(size_t count, double time);

    const Run& run_;
    std::unique_ptr<Stepper> stepper_;
    size_t knot_;
    double elapsed_ = 0;
    LoopState state_;
};

} // namespace halfspace
