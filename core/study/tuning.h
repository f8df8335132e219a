#pragma once

#include "core/study/monte_carlo.h"

#include <optional>

namespace halfspace {

/// The Monte Carlo statistics at one value of a rule's main parameter.
struct TuningPoint : Statistics {
    double value = 0;
    bool certified = false;
    std::int64_t runaways = 0; ///< runs that diverge, or end far above their start
};

/// A grid search over a rule's main parameter for the least total cost, mean J + λ·mean N.
struct Tuning {
    std::vector<TuningPoint> grid;
    std::optional<size_t> best; ///< index of the least total cost among the points where all runs finished
    double bound = 0;           ///< where the certified values end
};

/// The values to try: the rule's own grid if it has one. The default is 50 to 125 round values that span the
/// useful range of this kind of rule in this loop.
std::vector<double> tuningGrid(const Loop& loop, const Rule& rule);

/// Runs the study at every point of each rule's grid. N is not monotone in the parameter, so a descent
/// method would miss the best point. Throws as runStudy() does.
std::vector<Tuning> tune(const Loop& loop, const Scenario& scenario, int threads = 0, Job* job = nullptr);

} // namespace halfspace
