#pragma once

#include "ui/course/progress.h"
#include "ui/document/workspace.h"

namespace halfspace {

/// A student's way through a lesson. Its steps borrow the document, so the user's own scenario waits
/// untouched. After the last step comes a closing page.
class LessonWalk : public QObject {
    Q_OBJECT

public:
    explicit LessonWalk(Workspace& workspace);
    ~LessonWalk() override;

    /// Goes on where the student left off. Throws InputError.
    void start(const QString& path);
    /// Checks a prediction, explains, or goes on. An open task holds it back.
    void advance();
    /// Goes on, whatever is still open.
    void skip();
    void goBack();
    /// Forgets the student's work on this lesson, with a notice that takes it back.
    void startAfresh();
    void finish();

    /// What has been entered for a prediction, and advance() will take.
    void draftGuess(std::optional<double> guess) { draft_ = guess; }
    /// Gives the goal's hint, and then its solution.
    void help();
    void noteWords(const QString& words);
    /// The present scenario meets the goal, or misses it. A value that one gesture only passes through, as
    /// 0.1 on the way to typing 0.15, does not count.
    void noteSuccess();
    void noteMiss();

    bool isActive() const { return work_.has_value(); }

    /// These need an active lesson, and the step and its record one that is not closing.
    const LessonWork& work() const { return *work_; }
    size_t place() const { return step_; }
    bool isClosing() const { return step_ == work_->lesson.steps.size(); }
    const LessonStep& step() const { return work_->lesson.steps[step_]; }
    const StepRecord& record() const { return work_->progress.records()[step_]; }
    bool awaitsGuess() const { return !isClosing() && step().predict && !record().guess; }
    bool awaitsGoal() const { return !isClosing() && step().goal && !record().isMet; }
    bool offersHint() const { return awaitsGoal() && !hinted_ && !step().goal->hint.isEmpty(); }
    bool offersExplanation() const { return !isClosing() && !explained_ && !step().explain.isEmpty(); }
    /// All that is to be read now, in Markdown.
    QString prose() const;

signals:
    /// The window should turn to the step's page and view.
    void stepShown(const halfspace::LessonStep& step);
    void stepLeft();
    /// `hasNews` if the prose has gained something at its end.
    void changed(bool hasNews);
    void guessMissing();
    void guessTaken();
    void revealTimeMoved();
    void nextRequested(const QString& path);
    void finished();

private:
    /// A success, and what it replaced.
    struct Success {
        Gesture gesture;
        bool wasMet;
        std::optional<Scenario> earlier;
        bool isLeft = false; ///< the same gesture has gone on to another value
    };

    StepRecord& ownRecord() { return work_->progress[step_]; }
    void resume(const LessonWork& work);
    void leaveStep();
    void showStep(size_t index);
    void takeGuess();
    void noteEdit();
    void noteInstant();
    void setRevealTime(std::optional<double> revealTime);
    void placeClock();
    void save();

    Workspace& workspace_;
    std::optional<LessonWork> work_;
    QString nextTitle_;
    size_t step_ = 0;
    std::optional<LessonStep> filled_; ///< with its numbers, once they are computed
    std::optional<double> draft_;
    std::optional<Success> success_;
    bool explained_ = false;
    bool hinted_ = false;
    bool borrowing_ = false;
    bool playsRun_ = false;
    bool awaitsRun_ = false;
    bool clockIsStudents_ = false; ///< the step has placed it, so whatever moves it now is the student
    QTimer saving_;
    Computation numbers_;
};

} // namespace halfspace
