#pragma once

#include "core/base/job.h"
#include "core/sim/engine/run_recorder.h"
#include "core/sim/loop_model.h"

#include <memory>
#include <span>

namespace halfspace {

/// Carries runs of one loop from their start to their end. An instance serves one thread.
class Engine {
public:
    /// How many runs an engine takes at once.
    static constexpr int batch = 8;

    virtual ~Engine() = default;
    virtual void complete(std::span<RunRecorder> runs, const Job* job) = 0;
};

/// The general engine defines what a loop does. A loop with a fast path gets an accelerator instead, which
/// has the same meaning.
std::unique_ptr<Engine> makeEngine(LoopModel model);

/// The accelerator for a rule that is watched at every instant.
std::unique_ptr<Engine> makeContinuousEngine(LoopModel model);

/// The accelerator for a rule that can fire only on a grid of times.
std::unique_ptr<Engine> makeGridEngine(LoopModel model);

} // namespace halfspace
