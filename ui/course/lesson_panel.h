#pragma once

#include "ui/course/progress.h"
#include "ui/document/workspace.h"

#include <QFrame>

class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace halfspace {

class GoalBox;
class PredictionBox;
class ProseView;
class TimeMarker;

/// Leads through a lesson. Its steps borrow the document, so the user's own scenario waits untouched. After
/// the last step comes a closing page.
class LessonPanel : public QFrame {
    Q_OBJECT

public:
    explicit LessonPanel(Workspace& workspace);
    ~LessonPanel() override;

    /// Goes on where the student left off. Throws InputError.
    void start(const QString& path);
    /// Does what the main button says: checks a prediction, explains, or goes on. An open task holds it back.
    void advance();
    /// Goes on, whatever is still open.
    void skip();
    void goBack();
    /// Forgets the student's work on this lesson, with a notice that takes it back.
    void startAfresh();
    void finish();
    bool isActive() const { return work_.has_value(); }
    /// Null outside a lesson.
    const LessonWork* work() const { return work_ ? &*work_ : nullptr; }

    /// Lets the time axes within the widget show and take a guess.
    void markTimeAxesIn(const QWidget& stage);

signals:
    /// The window should turn to the step's page and view.
    void stepShown(const halfspace::LessonStep& step);
    void curtainMoved();
    void handInRequested();
    void nextRequested(const QString& path);
    void finished();

private:
    bool isClosing() const { return step_ == work_->lesson.steps.size(); }
    const LessonStep& step() const;
    StepRecord& record() { return work_->progress[step_]; }
    bool awaitsGuess() { return !isClosing() && step().predict && !record().guess; }
    bool awaitsGoal() { return !isClosing() && step().goal && !record().isMet; }

    void resume(const LessonWork& work);
    void showStep(size_t index);
    void takeGuess();
    void help();
    void noteEdit();
    void noteSuccess(const Scenario& scenario);
    void setCurtain(std::optional<double> curtain);
    void placeClock();
    void refresh();
    void refreshButtons();
    void scrollToEnd();
    void save();

    Workspace& workspace_;
    std::optional<LessonWork> work_;
    QString nextTitle_;
    size_t step_ = 0;
    std::optional<LessonStep> filled_; ///< with its numbers, once they are computed
    bool explained_ = false;
    bool hinted_ = false;
    bool borrowing_ = false;
    bool awaitsRun_ = false;
    bool playsRun_ = false;
    QLabel* title_;
    QLabel* position_;
    QLabel* stepTitle_;
    ProseView* text_;
    PredictionBox* prediction_;
    GoalBox* goal_;
    QPlainTextEdit* words_;
    QPushButton* help_;
    QPushButton* back_;
    QPushButton* skip_;
    QPushButton* next_;
    TimeMarker* marker_;
    QTimer saving_;
    Computation numbers_;
};

} // namespace halfspace
