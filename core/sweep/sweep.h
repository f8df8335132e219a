#pragma once

#include "core/base/job.h"
#include "core/sim/run.h"
#include "core/sweep/axes.h"

#include <array>
#include <functional>
#include <limits>

namespace halfspace {

/// What a sweep keeps of a run.
struct SweepRun {
    double cost = std::numeric_limits<double>::quiet_NaN();
    double growthRate = std::numeric_limits<double>::quiet_NaN();
    std::int32_t events = -1; ///< negative if it was not run
    Status status = Status::Ok;
    bool grows = false;        ///< it runs away, or ends beyond its start although nothing pushes it
    bool stalls = false;       ///< a nonlinear loop neither runs away nor comes back
    bool certified = false;    ///< for the ideal loop
    bool isGuaranteed = false; ///< for this very loop

    bool isUnstable() const { return grows || stalls; }
};

/// One run of each rule from x₀ at each point of a grid. Points count with the last axis fastest.
struct Sweep {
    enum class Point : std::uint8_t { Valid, Unstable, Invalid };

    /// Along the axes that do not bear on the rule, it has one run.
    struct RuleRuns {
        std::array<std::size_t, 2> steps{}; ///< from one run to the next along each axis; 0 along those
        std::vector<SweepRun> runs{};
    };

    SweepAxes axes;
    std::vector<Point> points{};
    std::vector<RuleRuns> rules{};
    std::size_t stride = 1; ///< a draft has only the points whose indices are multiples of it
    std::string fault{};    ///< of the first invalid point

    /// Along the second axis, or 1.
    std::size_t width() const { return axes.size() > 1 ? axes[1].points : 1; }
    /// Null where there is no run.
    const SweepRun* run(std::size_t point, std::size_t rule) const;
    /// The run's status, or "unstable" or "invalid".
    const char* status(std::size_t point, std::size_t rule) const;
};

/// The axes come from readAxes() or axesOf(). With `onDraft`, coarser grids are done first and handed to it.
/// The result depends neither on that nor on the threads. Throws Cancelled.
Sweep runSweep(const Scenario& scenario, const SweepAxes& axes, int threads = 0, Job* job = nullptr,
               const std::function<void(const Sweep&)>& onDraft = {});

} // namespace halfspace
