#pragma once

#include "ui/document/workspace.h"

class QWidget;

namespace halfspace {

/// The section with the agents' graph. It is hidden without agents.
QWidget* makeAgentsEditor(Workspace& workspace);

/// The ways from one node to several: a field for the sensor nodes, and a button that makes agents.
QWidget* makeNodesForm(Workspace& workspace);

} // namespace halfspace
