#pragma once

#include "ui/document/workspace.h"

namespace halfspace {

/// The button that turns A and B into formulas, and back.
QWidget* makeFormulaSwitch(Workspace& workspace);

/// The formulas of a plant with their parameters and operating point, and what A and B then stand for. It is
/// hidden for a plant without formulas.
QWidget* makeDynamicsEditor(Workspace& workspace);

} // namespace halfspace
