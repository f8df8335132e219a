#include "ui/course/lesson_walk.h"

#include "core/lessons/lesson_numbers.h"
#include "ui/course/lesson_prose.h"

#include <QScopedValueRollback>

namespace halfspace {

namespace {

QString titleOfLesson(const QString& path) {
    try {
        return path.isEmpty() ? QString() : loadLesson(path).title;
    } catch (const InputError&) {
        return path; // opening it names the fault
    }
}

} // namespace

LessonWalk::LessonWalk(Workspace& workspace)
    : workspace_(workspace), numbers_([this](const auto& error) {
          filled_ = step();
          filled_->predict.reset(); // it has no right answer to be held against
          emit changed(false);
          emit workspace_.noticed({Fault::of(error).message, true});
      }) {
    saving_.setSingleShot(true);
    saving_.setInterval(1000);
    connect(&saving_, &QTimer::timeout, this, &LessonWalk::save);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &LessonWalk::placeClock);
    for (const auto signal : {&Clock::timeChanged, &Clock::windowChanged, &Clock::stateChanged})
        connect(&workspace.clock(), signal, this, &LessonWalk::noteInstant);
    connect(&workspace.document(), &Document::changed, this, &LessonWalk::noteEdit);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        if (!borrowing_)
            finish(); // the user has opened something else
    });
}

LessonWalk::~LessonWalk() {
    if (work_)
        work_->progress.save();
}

void LessonWalk::start(const QString& path) {
    const Lesson lesson = loadLesson(path);
    save();
    resume({lesson, Progress(path, lesson)});
}

void LessonWalk::resume(const LessonWork& work) {
    leaveStep();
    work_ = work;
    nextTitle_ = titleOfLesson(work.lesson.next);
    showStep(work.progress.place() % work.lesson.steps.size());
}

void LessonWalk::advance() {
    if (!work_ || awaitsGoal())
        return;
    if (awaitsGuess()) {
        takeGuess();
    } else if (offersExplanation()) {
        explained_ = true;
        emit changed(true);
    } else {
        skip();
    }
}

void LessonWalk::skip() {
    if (!work_)
        return;
    if (!isClosing())
        showStep(step_ + 1);
    else if (work_->lesson.next.isEmpty())
        finish();
    else
        emit nextRequested(QString(work_->lesson.next));
}

void LessonWalk::goBack() {
    if (work_ && step_ > 0)
        showStep(step_ - 1);
}

void LessonWalk::startAfresh() {
    if (!work_)
        return;
    const auto restore = [this, before = *work_] {
        save();
        resume(before);
    };
    work_->progress.clear();
    showStep(0);
    emit workspace_.noticed(
        {"Your answers in this lesson are forgotten.", false, "Bring them back", restore});
}

void LessonWalk::finish() {
    save();
    if (!std::exchange(work_, std::nullopt))
        return;
    leaveStep();
    workspace_.document().giveBack();
    setRevealTime({});
    emit finished();
}

QString LessonWalk::prose() const {
    if (isClosing())
        return closingProse(*work_, nextTitle_);
    return stepProse(
        filled_ ? *filled_ : step(), record(),
        {.hasNumbers = filled_.has_value(), .hint = hinted_ && awaitsGoal(), .explanation = explained_});
}

void LessonWalk::leaveStep() {
    awaitsRun_ = clockIsStudents_ = hinted_ = false;
    filled_.reset();
    draft_.reset();
    success_.reset();
    numbers_.cancel();
    workspace_.clock().pauseAt({});
    emit stepLeft();
}

void LessonWalk::showStep(size_t index) {
    leaveStep();
    step_ = index;
    work_->progress.setPlace(index);
    save();
    workspace_.clock().setPlaying(false);
    if (isClosing()) // the last step stays in view, and keeps its reveal time
        return emit changed(false);
    const LessonStep& shown = step();
    explained_ = record().isDone();
    {
        const QScopedValueRollback borrowing(borrowing_, true);
        workspace_.document().borrow(shown.scenario);
        if (shown.goal && record().scenario)
            workspace_.document().edit("your earlier work", [&](Scenario& s) { s = *record().scenario; });
    }
    setRevealTime(awaitsGuess() ? std::optional(shown.time) : std::nullopt);
    awaitsRun_ = true;
    playsRun_ = shown.play && !awaitsGuess();
    numbers_.request([this, shown](Job& job) {
        return [this, filled = withNumbers(shown, &job)] {
            filled_ = filled;
            emit changed(explained_);
        };
    });
    emit stepShown(shown);
}

void LessonWalk::takeGuess() {
    if (!draft_)
        return emit guessMissing();
    // The guess was about the step's own scenario.
    clockIsStudents_ = false;
    playsRun_ = step().play;
    awaitsRun_ = awaitsRun_ || playsRun_ || !(workspace_.scenario() == step().scenario);
    workspace_.document().edit("returning to the question", [&](Scenario& s) { s = step().scenario; });
    ownRecord().guess = draft_;
    ownRecord().instant.reset();
    save();
    explained_ = true;
    Clock& clock = workspace_.clock();
    clock.setPlaying(false);
    if (!awaitsRun_) // the answer appears in the picture that the student was looking at
        clock.setWindow(clock.window());
    setRevealTime({});
    clockIsStudents_ = !awaitsRun_;
    emit guessTaken();
    emit changed(true);
}

void LessonWalk::help() {
    if (offersHint()) {
        hinted_ = true;
        return emit changed(true);
    }
    ownRecord().sawSolution = true;
    workspace_.document().edit("showing a solution", [&](Scenario& s) { s = *step().goal->solution; });
}

void LessonWalk::noteWords(const QString& words) {
    ownRecord().words = words;
    saving_.start();
}

void LessonWalk::noteSuccess() {
    const Gesture gesture = workspace_.document().lastGesture();
    if (!success_ || success_->gesture != gesture)
        success_ = {gesture, record().isMet, record().scenario};
    success_->isLeft = false;
    ownRecord().scenario = workspace_.scenario();
    saving_.start();
    if (std::exchange(ownRecord().isMet, true))
        return;
    explained_ = true;
    emit changed(true);
}

void LessonWalk::noteMiss() {
    if (!success_ || !success_->isLeft)
        return;
    explained_ = ownRecord().isMet = success_->wasMet;
    ownRecord().scenario = success_->wasMet ? success_->earlier : workspace_.scenario();
    success_.reset();
    saving_.start();
    emit changed(false);
}

void LessonWalk::noteEdit() {
    if (success_ && success_->gesture == workspace_.document().lastGesture())
        success_->isLeft = true;
    if (!work_ || borrowing_ || isClosing() || step().predict || record().isMet)
        return;
    const Scenario& scenario = workspace_.scenario();
    ownRecord().scenario = scenario == step().scenario ? std::nullopt : std::optional(scenario);
    saving_.start();
}

/// Only a paused clock stands where the student wants it, and not if it has merely run out.
void LessonWalk::noteInstant() {
    const Clock& clock = workspace_.clock();
    if (!clockIsStudents_ || clock.isPlaying() || clock.time() >= clock.horizon())
        return;
    ownRecord().instant = {clock.time(), clock.window()};
    saving_.start();
}

void LessonWalk::setRevealTime(std::optional<double> revealTime) {
    workspace_.workbench().setRevealTime(revealTime);
    workspace_.clock().setRevealTime(revealTime);
    emit revealTimeMoved();
}

/// The clock knows the step's horizon only once its run is there.
void LessonWalk::placeClock() {
    if (!awaitsRun_ || !workspace_.workbench().isCurrent(Need::Live))
        return;
    awaitsRun_ = false;
    Clock& clock = workspace_.clock();
    if (step().until > 0) {
        clock.setWindow({0, step().until});
        clock.pauseAt(step().until); // or the page would turn, and take away what the step is about
    }
    clock.seek(step().time);
    clock.setPlaying(playsRun_);
    clockIsStudents_ = true;
}

void LessonWalk::save() {
    saving_.stop();
    if (work_ && !work_->progress.save())
        emit workspace_.noticed(
            {"Your progress cannot be saved. Hand in before you leave the lesson.", true});
}

} // namespace halfspace
