#pragma once

#include "ui/document/workspace.h"

namespace halfspace {

/// The section of C and the observer. It is folded until a scenario has either.
QWidget* makeOutputsEditor(Workspace& workspace);

} // namespace halfspace
