#pragma once

#include <QWidget>

#include <functional>

/// Buttons and lists that stay out of sight until they are of use. They keep their place, so nothing moves
/// when they appear, and the keyboard and screen readers reach them as ever.
namespace halfspace {

/// Whatever changes the answer must repaint the button, as its own state does.
void drawOnlyWhen(QWidget& button, const std::function<bool()>& isOfUse);

/// While the pointer is in the area, or the button is checked, has the focus or the property "steady".
void drawNearPointer(QWidget& button, QWidget& area);

} // namespace halfspace
