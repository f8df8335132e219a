#pragma once

#include <QWidget>

/// The glossary explains whatever text a widget shows, so no widget has to ask for it.
namespace halfspace {

/// From now on, the tooltips in this window and its dialogs explain the terms under the pointer.
void explainOnHover(QWidget& window);

/// That tooltip, for a place in a widget; empty if there is no term there.
QString explanationAt(QWidget& widget, QPoint place);

/// The whole glossary: first the terms at the keyboard's focus, then the others in view.
void showGlossary(QWidget& window);

/// The text that the widget itself shows, and that can be explained.
QString textShownBy(QWidget& widget);

} // namespace halfspace
