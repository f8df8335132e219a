#pragma once

#include "core/model/loop.h"
#include "core/sim/engine/ledger.h"
#include "core/sim/job.h"

#include <memory>
#include <span>

namespace halfspace {

/// Carries runs of one loop, rule and timing from their start to their end. An instance serves one thread.
class Engine {
public:
    /// How many runs an engine takes at once.
    static constexpr int batch = 8;

    virtual ~Engine() = default;
    virtual void complete(std::span<Ledger> runs, const Job* job) = 0;
};

/// The settings' x₀ and seed are not used: each run has its own. The loop must outlive the engine.
std::unique_ptr<Engine> makeEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings);

/// For a rule that is watched at every instant.
std::unique_ptr<Engine> makeContinuousEngine(const Loop& loop, const Trigger& trigger,
                                             const RunSettings& settings);

/// For a rule that can fire only on a grid of times.
std::unique_ptr<Engine> makeGridEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings);

/// For any loop, rule and timing.
std::unique_ptr<Engine> makeGeneralEngine(const Loop& loop, const Trigger& trigger,
                                          const RunSettings& settings);

/// Whether the two engines above, which are tuned for the ideal loop and a quadratic margin, will not do.
bool needsGeneralEngine(const Loop& loop, const Trigger& trigger, const RunSettings& settings);

} // namespace halfspace
