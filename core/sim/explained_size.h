#pragma once

#include "core/sim/loop_model.h"

namespace halfspace {

/// An estimate r of the ‖x‖ that a stable loop reaches from x₀ = 0. It adds up the effects of the
/// disturbances, the noise, the observer's initial state and the rule's absolute threshold.
double forcedSize(const LoopModel& model);

/// max(r, ‖x₀‖, the largest ‖kick‖): the scale against which growth is judged.
double explainedSize(const Loop& loop, const Trigger& trigger, const RunSettings& settings);

} // namespace halfspace
