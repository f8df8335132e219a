#pragma once

#include "core/lessons/lesson.h"
#include "ui/results/view.h"

#include <QWidget>

namespace halfspace {

/// The widgets within `root` that a lesson means by a name, whether they are in view or not: a part of
/// core/lessons/lesson_parts.h, the field of a key, or all fields of a table.
QWidgetList widgetsNamed(const QWidget& root, const QString& name);

/// The live figures that a step shows by themselves; none if it shows them all.
QStringList figuresOfStep(const LessonStep& step);

/// Sets the options with which a step shows its figures.
void setOptionsOfStep(View& view, const LessonStep& step);

} // namespace halfspace
