#pragma once

#include "core/base/job.h"
#include "core/sim/run_settings.h"
#include "core/trigger/rule.h"

/// The asymptotic behaviour of the inter-event times. Here the ideal loop keeps the run's timing and the
/// rule's minimum and maximum inter-event times. With those, the time to the next event still depends only
/// on the direction of the transmitted state.
namespace halfspace {

/// An estimate of the range of the long-run mean inter-event time. The true range may be wider.
struct MeanIntervals {
    double least; ///< 0 with Zeno behaviour, and infinite where events cease
    double greatest;
};

/// Averages over the second half of long runs of the ideal loop, from sampled directions. Returns nothing if
/// no run has enough events, or if there are several nodes.
std::optional<MeanIntervals> longRunMeanIntervals(const Loop& loop, const Rule& rule,
                                                  const RunSettings& settings, const Job* job = nullptr);

/// In [0, π), since −x behaves as x does. NaN at the origin.
double directionOf(const Vector& x);

/// From the direction of one transmitted state to that of the next, with η = 0.
struct AngleMap {
    std::vector<double> angles;
    std::vector<double> next; ///< NaN where no event was found
};

/// Of the ideal loop. Empty unless it has two states and one node.
AngleMap angleMap(const Loop& loop, const Rule& rule, const RunSettings& settings, const Job* job = nullptr);

struct LateIntervals {
    double value = 0;                ///< of the rule's main parameter
    std::vector<double> intervals{}; ///< distinct and rising; empty if it is Zeno or events cease
    bool runsAway = false;
    bool isZeno = false;
};

struct Bifurcation {
    std::vector<LateIntervals> columns;
};

/// The last intervals of a long run from x₀ at each value. It is the loop as it is given, but without kicks
/// or setpoints.
Bifurcation bifurcation(const Loop& loop, const Rule& rule, const RunSettings& settings,
                        const std::vector<double>& values, int threads = 0, Job* job = nullptr);

} // namespace halfspace
