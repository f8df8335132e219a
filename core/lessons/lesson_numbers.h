#pragma once

#include "core/base/job.h"
#include "core/lessons/lesson.h"

namespace halfspace {

/// The step with every {{command.key.key}} in its texts replaced by that value of the command's JSON for the
/// step's scenario, and with the right answer to its prediction. Lists count from 1. A format may follow a
/// colon: ":3" for significant digits, ":%" for a share, ":n" for a whole number. Throws InputError for a
/// wrong path or formula.
LessonStep withNumbers(LessonStep step, Job* job = nullptr);

} // namespace halfspace
