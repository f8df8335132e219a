#pragma once

#include "ui/figures/figure.h"

#include <functional>

namespace halfspace {

/// Of a cell of a grid. No border is drawn against a cell that is on neither side.
enum class Side : std::uint8_t { Inside, Outside, Neither };

/// The lines between the cells inside and those outside, as one broken curve. Cell (i, j) is centred on the
/// point (i, j).
Points borderBetween(int columns, int rows, const std::function<Side(int, int)>& sideOf);

} // namespace halfspace
