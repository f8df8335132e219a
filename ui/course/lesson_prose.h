#pragma once

#include "ui/course/progress.h"

/// What the lesson panel says, in Markdown.
namespace halfspace {

struct ProseParts {
    bool hasNumbers = false; ///< the step has been through withNumbers()
    bool hint = false;
    bool explanation = false;
};

/// With "…" for each placeholder.
QString withoutNumbers(QString text);
QString stepProse(const LessonStep& step, const StepRecord& record, ProseParts parts);
QString closingProse(const LessonWork& work, const QString& nextTitle);

} // namespace halfspace
