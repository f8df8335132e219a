#pragma once

#include "core/import/script/candidates.h"
#include "core/import/script/loop_reading.h"

namespace halfspace::script {

/// The plant in continuous time with each of its gains, and once more with its observer if it has one.
/// Throws Fault for a discrete-time plant that cannot be converted.
std::vector<LoopReading> readingsOf(Slicer& slicer, const Survey& survey, const Candidate& candidate);

} // namespace halfspace::script
