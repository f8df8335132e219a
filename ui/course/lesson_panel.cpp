#include "ui/course/lesson_panel.h"

#include "core/reports/lesson_numbers.h"
#include "ui/course/goal_box.h"
#include "ui/course/lesson_prose.h"
#include "ui/course/prediction_box.h"
#include "ui/course/time_marker.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QScrollBar>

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

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace), title_(makeParagraph("muted")), position_(makeLabel({}, "muted")),
      stepTitle_(makeParagraph("heading")), text_(new ProseView), prediction_(new PredictionBox),
      goal_(new GoalBox(workspace)), words_(new QPlainTextEdit), help_(makeButton("Hint", {})),
      back_(makeButton("Back", "The previous step (Page Up)")),
      skip_(makeButton("Skip", "Leave this task for later (Ctrl+Page Down)")),
      next_(makeButton("Next", "Go on (Page Down)")), marker_(new TimeMarker(this)),
      numbers_([this](const auto& error) {
          filled_ = step();
          filled_->predict.reset(); // it has no right answer to be held against
          refresh();
          emit workspace_.noticed({Fault::of(error).message, true});
      }) {
    setProperty("card", true);
    setMinimumWidth(280);
    stepTitle_->setObjectName("lesson step");
    text_->setAccessibleName("The lesson's text");
    words_->setAccessibleName("Your answer in words");
    words_->setPlaceholderText("Your answer in words, for the hand-in");
    words_->setTabChangesFocus(true);
    words_->setFixedHeight(3 * fontMetrics().lineSpacing() + 12);
    QToolButton* close = makeIconButton(Glyph::Close, "Leave the lesson");
    QVBoxLayout* column = makeColumn(this, 10, 6);
    QHBoxLayout* header = makeRow({title_, position_, close});
    header->setStretch(0, 1);
    column->addLayout(header);
    column->addWidget(stepTitle_);
    column->addWidget(text_, 1);
    for (QWidget* task : std::initializer_list<QWidget*>{prediction_, goal_, words_})
        column->addWidget(task);
    column->addWidget(help_, 0, Qt::AlignLeft);
    column->addStretch();
    column->addLayout(makeRow({back_, nullptr, skip_, next_}, 4));
    hide();
    saving_.setSingleShot(true);
    saving_.setInterval(1000);

    // The task stands directly below its question. The text's height is final only after its layout has
    // returned.
    const auto fitText = [this] {
        text_->setMaximumHeight(static_cast<int>(text_->document()->size().height()) + 8);
    };
    connect(text_->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            fitText, Qt::QueuedConnection);
    connect(text_->verticalScrollBar(), &QScrollBar::rangeChanged, this, fitText, Qt::QueuedConnection);
    connect(close, &QToolButton::clicked, this, &LessonPanel::finish);
    connect(back_, &QPushButton::clicked, this, &LessonPanel::goBack);
    connect(skip_, &QPushButton::clicked, this, &LessonPanel::skip);
    connect(next_, &QPushButton::clicked, this, &LessonPanel::advance);
    connect(help_, &QPushButton::clicked, this, &LessonPanel::help);
    connect(prediction_, &PredictionBox::changed, this, &LessonPanel::refreshButtons);
    connect(prediction_, &PredictionBox::entered, this, &LessonPanel::takeGuess);
    connect(marker_, &TimeMarker::clicked, prediction_, &PredictionBox::setTime);
    connect(goal_, &GoalBox::met, this, &LessonPanel::noteSuccess);
    connect(words_, &QPlainTextEdit::textChanged, this, [this] {
        record().words = words_->toPlainText();
        saving_.start();
    });
    connect(&saving_, &QTimer::timeout, this, &LessonPanel::save);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &LessonPanel::placeClock);
    connect(&workspace.document(), &Document::changed, this, &LessonPanel::noteEdit);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        if (!borrowing_)
            finish(); // the user has opened something else
    });
}

LessonPanel::~LessonPanel() {
    if (work_)
        work_->progress.save();
}

void LessonPanel::markTimeAxesIn(const QWidget& stage) {
    marker_->cover(stage);
}

const LessonStep& LessonPanel::step() const {
    return work_->lesson.steps[step_];
}

void LessonPanel::start(const QString& path) {
    const Lesson lesson = loadLesson(path);
    save();
    resume({lesson, Progress(path, lesson)});
}

void LessonPanel::resume(const LessonWork& work) {
    work_ = work;
    nextTitle_ = titleOfLesson(work.lesson.next);
    title_->setText(work.lesson.title.left(200));
    show();
    showStep(work.progress.place() % work.lesson.steps.size());
}

void LessonPanel::advance() {
    if (!work_ || awaitsGoal())
        return;
    if (awaitsGuess()) {
        takeGuess();
    } else if (!isClosing() && !explained_ && !step().explain.isEmpty()) {
        explained_ = true;
        refresh();
        scrollToEnd();
    } else {
        skip();
    }
}

void LessonPanel::skip() {
    if (!work_)
        return;
    if (!isClosing())
        showStep(step_ + 1);
    else if (work_->lesson.next.isEmpty())
        finish();
    else
        emit nextRequested(QString(work_->lesson.next));
}

void LessonPanel::goBack() {
    if (work_ && step_ > 0)
        showStep(step_ - 1);
}

void LessonPanel::startAfresh() {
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

void LessonPanel::finish() {
    save();
    if (!std::exchange(work_, std::nullopt))
        return;
    numbers_.cancel();
    goal_->stop();
    marker_->setState({});
    hide();
    workspace_.document().giveBack();
    setCurtain({});
    emit finished();
}

void LessonPanel::showStep(size_t index) {
    step_ = index;
    work_->progress.setPlace(index);
    save();
    hinted_ = false;
    filled_.reset();
    numbers_.cancel();
    goal_->stop();
    workspace_.clock().setPlaying(false);
    if (isClosing()) { // the last step stays in view, and keeps its curtain
        awaitsRun_ = false;
        return refresh();
    }
    const LessonStep& shown = step();
    explained_ = record().isDone();
    {
        const QScopedValueRollback borrowing(borrowing_, true);
        workspace_.document().borrow(shown.scenario);
        if (shown.goal && record().scenario)
            workspace_.document().edit("your earlier work", [&](Scenario& s) { s = *record().scenario; });
        const QSignalBlocker silence(words_);
        words_->setPlainText(record().words);
    }
    setCurtain(awaitsGuess() ? std::optional(shown.time) : std::nullopt);
    awaitsRun_ = true;
    playsRun_ = shown.play && !awaitsGuess();
    if (shown.predict)
        prediction_->ask(*shown.predict);
    goal_->watch(shown);
    numbers_.request([this, shown](Job& job) {
        return [this, filled = withNumbers(shown, &job)] {
            filled_ = filled;
            refresh();
            if (explained_)
                scrollToEnd();
        };
    });
    refresh();
    emit stepShown(shown);
}

void LessonPanel::takeGuess() {
    if (!work_ || !awaitsGuess())
        return;
    if (!prediction_->guess())
        return prediction_->focusInput();
    // The guess was about the step's own scenario.
    workspace_.document().edit("returning to the question", [&](Scenario& s) { s = step().scenario; });
    record().guess = prediction_->guess();
    save();
    explained_ = true;
    setCurtain({});
    awaitsRun_ = true;
    playsRun_ = true;
    text_->setFocus(); // left alone it would go to a field, which takes Space for typing
    refresh();
    scrollToEnd();
}

void LessonPanel::help() {
    if (isClosing())
        return emit handInRequested();
    if (!std::exchange(hinted_, true) && !step().goal->hint.isEmpty()) {
        refresh();
        return scrollToEnd();
    }
    record().sawSolution = true;
    workspace_.document().edit("showing a solution", [&](Scenario& s) { s = *step().goal->solution; });
}

void LessonPanel::noteEdit() {
    if (!work_ || borrowing_ || isClosing() || step().predict || record().isMet)
        return;
    const Scenario& scenario = workspace_.scenario();
    record().scenario = scenario == step().scenario ? std::nullopt : std::optional(scenario);
    saving_.start();
}

void LessonPanel::noteSuccess(const Scenario& scenario) {
    record().scenario = scenario;
    saving_.start();
    if (std::exchange(record().isMet, true))
        return;
    explained_ = true;
    refresh();
    scrollToEnd();
}

void LessonPanel::setCurtain(std::optional<double> curtain) {
    workspace_.workbench().setCurtain(curtain);
    workspace_.clock().setCurtain(curtain);
    emit curtainMoved();
}

/// The clock knows the step's horizon only once its run is there.
void LessonPanel::placeClock() {
    if (!work_ || !awaitsRun_ || !workspace_.workbench().isCurrent(Need::Live))
        return;
    awaitsRun_ = false;
    if (step().until > 0)
        workspace_.clock().setWindow({0, step().until});
    workspace_.clock().seek(step().time);
    workspace_.clock().setPlaying(playsRun_);
}

void LessonPanel::refresh() {
    const size_t steps = work_->lesson.steps.size();
    stepTitle_->setText(isClosing() ? "The end of this lesson" : step().title.left(200));
    position_->setText(isClosing() ? QString() : QString("%1 of %2").arg(step_ + 1).arg(steps));
    text_->setProse(isClosing() ? closingProse(*work_, nextTitle_)
                                : stepProse(filled_ ? *filled_ : step(), record(),
                                            {.hasNumbers = filled_.has_value(),
                                             .hint = hinted_ && awaitsGoal(),
                                             .explanation = explained_}));
    prediction_->setVisible(awaitsGuess());
    words_->setVisible(!isClosing() && !step().ask.isEmpty() && !step().predict && !step().goal);
    refreshButtons();
}

void LessonPanel::refreshButtons() {
    if (!work_)
        return;
    const auto label = [](QPushButton* button, const QString& text) {
        button->setText(text);
        button->setAccessibleName(text);
    };
    const bool hasHint = awaitsGoal() && !hinted_ && !step().goal->hint.isEmpty();
    label(help_, isClosing() ? "Hand in…" : hasHint ? "Hint" : "Show a solution");
    help_->setVisible(isClosing() || hasHint || (awaitsGoal() && step().goal->solution));
    if (isClosing())
        label(next_, work_->lesson.next.isEmpty() ? "Finish" : "Next lesson");
    else if (awaitsGuess())
        label(next_, "Check");
    else
        label(next_, !explained_ && !step().goal && !step().explain.isEmpty() ? "Explain" : "Next");
    next_->setEnabled(!awaitsGoal() && (!awaitsGuess() || prediction_->guess()));
    skip_->setVisible(awaitsGuess() || awaitsGoal());
    back_->setEnabled(step_ > 0);

    TimeMarker::State marks{workspace_.workbench().curtain()};
    if (!isClosing() && step().predict && step().predict->kind == Prediction::Kind::Time) {
        marks.takesClicks = awaitsGuess();
        marks.guess = awaitsGuess() ? prediction_->guess() : record().guess;
    }
    marker_->setState(marks);
}

void LessonPanel::scrollToEnd() {
    QTimer::singleShot(0, text_, [this] { // once the task's box has come or gone
        text_->verticalScrollBar()->setValue(text_->verticalScrollBar()->maximum());
    });
}

void LessonPanel::save() {
    saving_.stop();
    if (work_ && !work_->progress.save())
        emit workspace_.noticed(
            {"Your progress cannot be saved. Hand in before you leave the lesson.", true});
}

} // namespace halfspace
