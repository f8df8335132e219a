#pragma once

#include "ui/editors/fields.h"

class QAbstractButton;
class QMenu;

/// The parts of the rules' editor that say what a rule compares.
namespace halfspace {

/// The field of a typed rule's condition.
QWidget* makeConditionField(Workspace& workspace, size_t rule);

/// The formula of its η̇ and the sliders of its parameters. What is not in use shows only while `more` is
/// checked.
QWidget* makeOwnVariables(Workspace& workspace, size_t rule, QAbstractButton& more);

/// Offers typed rules to start from, with numbers that suit the loop.
void addStartingConditions(QMenu& menu, Workspace& workspace);

} // namespace halfspace
