#pragma once

#include "ui/document/workspace.h"

namespace halfspace {

/// A slider and a field for each named parameter of the plant's formulas. Under a slider, the operating point
/// moves so that it stays an equilibrium.
/// `ofLawAlone` asks for those that a law has where the plant has no formulas.
QWidget* makeParameterRows(Workspace& workspace, bool ofLawAlone = false);

} // namespace halfspace
