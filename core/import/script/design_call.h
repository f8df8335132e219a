#pragma once

#include "core/import/script/clues.h"
#include "core/import/script/loop_reading.h"

/// Reads one call of lqr, place, care and their like.
namespace halfspace::script {

/// The weights or poles of a design call, as far as they can be read.
DesignChoices choicesIn(Slicer& slicer, const Clue& clue);

/// The gain of a design call, for u = −Kx.
Traced gainOf(Slicer& slicer, const Clue& clue);

} // namespace halfspace::script
