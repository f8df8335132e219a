#pragma once

#include "core/study/monte_carlo.h"

#include <optional>

namespace halfspace {

struct TuningPoint : Statistics {
    double value = 0;
    bool certified = false;
    std::int64_t runaways = 0; ///< runs that diverge, or end far above their start
};

struct Tuning {
    std::vector<TuningPoint> grid;
    std::optional<size_t> best; ///< the least total cost among the points at which every run finished
    double bound = 0;           ///< of the certificate
};

/// The rule's own grid; by default 50 to 125 round values up to the kind's reach for this loop.
std::vector<double> tuningGrid(const Loop& loop, const Rule& rule);

/// The study at every point of each rule's grid. The event count is not monotone in the parameter, so a
/// descent would miss the best point.
std::vector<Tuning> tune(const Loop& loop, const Scenario& scenario, int threads = 0, Job* job = nullptr);

} // namespace halfspace
