#include "ui/course/window_parts.h"

#include "core/lessons/lesson_parts.h"
#include "ui/document/matrix_slot.h"

namespace halfspace {

namespace {

/// A field's object name is its key, but a matrix goes by its symbol.
QString keyOfWidget(const QWidget& widget) {
    for (const MatrixSlot slot : matrixSlots) {
        if (widget.objectName() == describe(slot).symbol)
            return describe(slot).key;
    }
    return widget.objectName();
}

} // namespace

QWidgetList widgetsNamed(const QWidget& root, const QString& name) {
    if (const WindowPart* part = windowPartNamed(name))
        return root.findChildren<QWidget*>(part->objectName);
    QWidgetList fields = root.findChildren<QWidget*>();
    fields.removeIf([&](const QWidget* field) {
        return name.isEmpty() ||
               (field->objectName() != name && !(keyOfWidget(*field) + '.').startsWith(name + '.'));
    });
    return fields;
}

QStringList figuresOfStep(const LessonStep& step) {
    return liveViewsAmong(step.only ? step.parts() : QStringList{step.view});
}

void setOptionsOfStep(View& view, const LessonStep& step) {
    const QStringList parts = step.parts();
    view.focus = step.follow - 1;
    view.gaps = parts.contains("intervals");
    // A step without `only` may have been written for a region that always had ∇V and a fixed frame.
    view.gradient = parts.contains("gradient") || (!step.only && step.text.contains("\\nabla"));
    view.turning = step.only && !view.gradient && !parts.contains("fixed-region");
}

} // namespace halfspace
