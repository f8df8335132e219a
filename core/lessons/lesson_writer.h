#pragma once

#include "core/lessons/lesson.h"

namespace halfspace {

/// Adds a step, with its whole scenario, to the end of a lesson file, and says which number it has. The
/// file's own text stays but for `format`, which rises no further than the step needs; one that does not
/// exist is begun. Nothing is written unless it reads back as that step. Throws InputError and FileError.
size_t appendStep(const QString& path, LessonStep step);

} // namespace halfspace
