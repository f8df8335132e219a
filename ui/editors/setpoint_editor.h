#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

namespace halfspace {

/// A row for each setpoint, and the button that adds one.
QWidget* makeSetpointEditor(Workspace& workspace);

} // namespace halfspace
