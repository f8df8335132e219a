#pragma once

#include "core/sim/run.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

#include <memory>

namespace halfspace {

/// The dense output of a run: it evaluates the loop's state at any time. Rising times are the cheapest.
///
/// The run must have been made with Detail::Replay, from the same loop, trigger and settings. The
/// constructor throws std::invalid_argument if it was made with less detail. The loop and the run must
/// outlive the replay. An instance is not thread-safe.
class Replay {
public:
    Replay(const Loop& loop, const Trigger& trigger, const RunSettings& settings, const Run& run);
    ~Replay();

    /// The limit from the right: the state after every jump at that time. The time is clamped to the run.
    /// The reference is valid until the next call.
    const LoopState& at(double time);

    /// The limit from the left. At an event, this is the state that triggers it.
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
