#pragma once

#include "core/files/lesson.h"
#include "ui/document/workspace.h"

#include <QFrame>

class QLabel;
class QPushButton;

namespace halfspace {

class ProseView;

/// Leads through a lesson. Its steps borrow the document, so the user's own scenario waits untouched.
class LessonPanel : public QFrame {
    Q_OBJECT

public:
    explicit LessonPanel(Workspace& workspace);

    void start(Lesson lesson);
    /// Forward, a step's explanation comes before the next step, and the end of the lesson after the last.
    void advance();
    void goBack();
    void finish();
    bool isActive() const { return lesson_.has_value(); }

signals:
    /// The window should turn to the step's page and view.
    void stepShown(const halfspace::LessonStep& step);
    void finished();

private:
    void showStep(size_t step);
    void showText();
    void placeClock();

    Workspace& workspace_;
    std::optional<Lesson> lesson_;
    size_t step_ = 0;
    std::optional<LessonStep> filled_; ///< with its numbers, once they are computed
    bool explained_ = false;
    bool borrowing_ = false;
    bool awaitsRun_ = false;
    QLabel* title_;
    QLabel* position_;
    QLabel* stepTitle_;
    ProseView* text_;
    QPushButton* back_;
    QPushButton* next_;
    Computation numbers_;
};

} // namespace halfspace
