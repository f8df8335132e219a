#pragma once

#include "core/reports/lesson_checks.h"
#include "ui/document/workspace.h"

#include <QLabel>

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
    void met(const halfspace::Scenario& scenario);

private:
    void check();
    void showParts();

    Workspace& workspace_;
    LessonStep step_;
    GoalCheck check_;
    Computation checking_;
};

} // namespace halfspace
