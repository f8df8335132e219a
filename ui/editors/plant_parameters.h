#pragma once

#include "ui/document/workspace.h"

namespace halfspace {

/// A slider and a field for each named parameter of the plant's formulas. Under a slider, the operating point
/// moves so that it stays an equilibrium.
QWidget* makeParameterRows(Workspace& workspace);

} // namespace halfspace
