#pragma once

#include "core/base/job.h"
#include "core/trigger/rule.h"

namespace halfspace {

/// The time to the next event depends only on the direction of the transmitted state (with η = 0).
struct IntervalProfile {
    std::vector<double> angles;    ///< for two states: from 0 to π, since −x behaves as x does
    std::vector<double> intervals; ///< per angle or sampled direction; infinite where no event was found
    double minimum = 0;            ///< refined between the angles for two states; else the least sampled
};

/// In continuous timing. Directions for more than two states are drawn from a fixed seed. With several nodes
/// it is empty, and its minimum is NaN.
IntervalProfile intervalProfile(const Loop& loop, const Rule& rule, const Job* job = nullptr);

} // namespace halfspace
