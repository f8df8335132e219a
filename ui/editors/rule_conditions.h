#pragma once

#include "ui/editors/fields.h"

class QMenu;

/// The parts of the rules' editor that say what a rule compares.
namespace halfspace {

/// The field of a typed rule's condition.
QWidget* makeConditionField(Workspace& workspace, size_t rule);

/// Offers typed rules to start from, with numbers that suit the loop.
void addStartingConditions(QMenu& menu, Workspace& workspace);

} // namespace halfspace
