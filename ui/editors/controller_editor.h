#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

namespace halfspace {

/// The Controller section: the choice of form, that form's fields and the setpoints. The hold and the weights
/// of J are behind "More". `design` is the button that finds a gain K.
QWidget* makeControllerEditor(Workspace& workspace, QWidget* design);

} // namespace halfspace
