#pragma once

#include <QWidget>

namespace halfspace {

/// Lets the control that has the focus keep the plain keys that it needs, which otherwise are the window's
/// shortcuts; and gives Undo in the scenario's fields to the document.
void shareKeysWithControls(QWidget& window);

/// Makes Tab go through the window's controls in the order of their layouts.
void orderTabsByLayout(QWidget& window);

/// Lists every action of the window that has a shortcut, and the keys of plots and grids.
void showShortcutSheet(QWidget& window);

} // namespace halfspace
