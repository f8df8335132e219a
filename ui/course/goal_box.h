#pragma once

#include "core/lessons/lesson_checks.h"
#include "ui/document/workspace.h"

#include <QLabel>
#include <QTimer>

namespace halfspace {

/// The parts of a goal, ticked off as the student edits.
class GoalBox : public QLabel {
    Q_OBJECT

public:
    explicit GoalBox(Workspace& workspace);

    /// A step without a goal ends the watch.
    void watch(const LessonStep& step);
    void stop();

signals:
    /// These are about the present scenario. A goal is not met in the middle of a drag.
    void met();
    void missed();

private:
    void check();
    void announce();
    void showParts();

    Workspace& workspace_;
    LessonStep step_;
    GoalCheck check_;
    QTimer awaitingRelease_;
    Computation checking_;
};

} // namespace halfspace
