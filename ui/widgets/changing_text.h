#pragma once

#include <QLabel>

namespace halfspace {

/// A label for one paragraph of rich text that changes with every step of a drag. It lays each text out once,
/// where a plain QLabel does so several times to measure it and again for each paint.
QLabel* makeChangingText();

/// A line of plain text that is so many digits wide, whatever it says.
QLabel* makeReadout(int digits, const char* role = nullptr);

/// Stacks labels that wrap. New text lays the window out again only if it changes their height.
QWidget* makeSteadyColumn(const QList<QLabel*>& labels, int spacing);

} // namespace halfspace
