#pragma once

#include "core/base/job.h"
#include "core/model/controller.h"

namespace halfspace {

struct StartingPid {
    std::map<std::string, double> gains{{"kp", 1}};
    Index output = 0; ///< the one that it acts on
    bool stabilises = false;
};

/// The best damped of some PIDs that are about as fast as the state feedback `k`, for a plant with one input.
/// It acts on the first output that one of them stabilises.
StartingPid startingPid(const Plant& plant, const Matrix& k, const Job* job);

} // namespace halfspace
