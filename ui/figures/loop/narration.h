#pragma once

#include "ui/figures/loop/moment.h"

namespace halfspace {

/// What is happening now, or why the last event fired, in plain words and with its numbers.
QString narrationOf(const LoopReader& reader, const Moment& moment, bool isPlaying = false);

/// value·2^exponent, also far outside the range of a double.
QString shownScaled(double value, std::int64_t exponent, int digits = 3);

} // namespace halfspace
