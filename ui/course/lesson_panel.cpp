#include "ui/course/lesson_panel.h"

#include "ui/course/goal_box.h"
#include "ui/course/prediction_box.h"
#include "ui/course/time_marker.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QCheckBox>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTimer>

namespace halfspace {

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace), walk_(workspace), title_(makeParagraph("muted")),
      position_(makeLabel({}, "muted")), stepTitle_(makeParagraph("heading")), text_(new ProseView),
      prediction_(new PredictionBox), goal_(new GoalBox(workspace)), words_(new QPlainTextEdit),
      help_(makeButton("Hint", {})), everything_(new QCheckBox("Show everything")),
      back_(makeButton("Back", "The previous step (Page Up)")),
      skip_(makeButton("Skip", "Leave this task for later (Ctrl+Page Down)")),
      next_(makeButton("Next", "Go on (Page Down)")), marker_(new TimeMarker(this)) {
    setProperty("card", true);
    setMinimumWidth(280);
    stepTitle_->setObjectName("lesson step");
    text_->setAccessibleName("The lesson's text");
    words_->setAccessibleName("Your answer in words");
    words_->setPlaceholderText("Your answer in words, for the hand-in");
    words_->setTabChangesFocus(true);
    everything_->setAccessibleName(everything_->text());
    everything_->setToolTip("Also show the views and settings that the steps hide");
    everything_->setFocusPolicy(Qt::TabFocus);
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
    column->addWidget(everything_, 0, Qt::AlignLeft);
    column->addLayout(makeRow({back_, nullptr, skip_, next_}, 4));
    hide();

    // The task stands directly below its question. The text's height is final only after its layout has
    // returned.
    const auto fitText = [this] {
        text_->setMaximumHeight(static_cast<int>(text_->document()->size().height()) + 8);
    };
    connect(text_->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            fitText, Qt::QueuedConnection);
    connect(text_->verticalScrollBar(), &QScrollBar::rangeChanged, this, fitText, Qt::QueuedConnection);
    connect(close, &QToolButton::clicked, &walk_, &LessonWalk::finish);
    connectControls();
    connectWalk();
}

void LessonPanel::markTimeAxesIn(const QWidget& stage) {
    marker_->cover(stage);
}

bool LessonPanel::showsEverything() const {
    return everything_->isChecked();
}

void LessonPanel::connectControls() {
    connect(everything_, &QCheckBox::clicked, this, &LessonPanel::showsEverythingChanged);
    connect(back_, &QPushButton::clicked, &walk_, &LessonWalk::goBack);
    connect(skip_, &QPushButton::clicked, &walk_, &LessonWalk::skip);
    connect(next_, &QPushButton::clicked, &walk_, &LessonWalk::advance);
    connect(help_, &QPushButton::clicked, this, [this] {
        if (walk_.isClosing())
            emit handInRequested();
        else
            walk_.help();
    });
    connect(prediction_, &PredictionBox::changed, this, [this] {
        walk_.draftGuess(prediction_->guess());
        refreshButtons();
    });
    connect(prediction_, &PredictionBox::entered, &walk_, &LessonWalk::advance);
    connect(marker_, &TimeMarker::clicked, prediction_, &PredictionBox::setTime);
    connect(goal_, &GoalBox::met, &walk_, &LessonWalk::noteSuccess);
    connect(goal_, &GoalBox::missed, &walk_, &LessonWalk::noteMiss);
    connect(words_, &QPlainTextEdit::textChanged, this, [this] { walk_.noteWords(words_->toPlainText()); });
}

void LessonPanel::connectWalk() {
    connect(&walk_, &LessonWalk::stepShown, this, &LessonPanel::presentStep);
    connect(&walk_, &LessonWalk::stepLeft, goal_, &GoalBox::stop);
    connect(&walk_, &LessonWalk::changed, this, &LessonPanel::refresh);
    connect(&walk_, &LessonWalk::guessMissing, prediction_, &PredictionBox::focusInput);
    // Left alone the focus would go to a field, which takes Space for typing.
    connect(&walk_, &LessonWalk::guessTaken, text_, qOverload<>(&QWidget::setFocus));
    connect(&walk_, &LessonWalk::finished, this, [this] {
        marker_->setState({});
        everything_->setChecked(false);
        hide();
    });
}

void LessonPanel::presentStep(const LessonStep& step) {
    title_->setText(walk_.work().lesson.title.left(200));
    show();
    const QSignalBlocker silence(words_);
    words_->setPlainText(walk_.record().words);
    if (step.predict)
        prediction_->ask(*step.predict);
    walk_.draftGuess({}); // clearing the box may have passed on what it held
    goal_->watch(step);
    everything_->setVisible(step.only.has_value());
    refresh(false);
}

void LessonPanel::refresh(bool hasNews) {
    const LessonStep* step = walk_.isClosing() ? nullptr : &walk_.step();
    const char* closing =
        walk_.work().lesson.takeaway.isEmpty() ? "The end of this lesson" : "What to take away";
    stepTitle_->setText(step == nullptr ? closing : step->title.left(200));
    position_->setText(
        step == nullptr ? QString()
                        : QString("%1 of %2").arg(walk_.place() + 1).arg(walk_.work().lesson.steps.size()));
    text_->setProse(walk_.prose());
    const bool takesWords = step != nullptr && !step->ask.isEmpty() && !step->predict && !step->goal;
    // A box that goes would hand the focus to a button, and Space would press that instead of pausing.
    if ((!takesWords && words_->hasFocus()) ||
        (!walk_.awaitsGuess() && prediction_->isAncestorOf(window()->focusWidget())))
        text_->setFocus();
    prediction_->setVisible(walk_.awaitsGuess());
    words_->setVisible(takesWords);
    refreshButtons();
    if (hasNews) {
        QTimer::singleShot(0, text_, [this] { // once the task's box has come or gone
            text_->verticalScrollBar()->setValue(text_->verticalScrollBar()->maximum());
        });
    }
}

void LessonPanel::refreshButtons() {
    if (!walk_.isActive())
        return;
    const auto label = [](QPushButton* button, const QString& text) {
        button->setText(text);
        button->setAccessibleName(text);
    };
    const bool isClosing = walk_.isClosing();
    const bool awaitsGuess = walk_.awaitsGuess();
    const bool awaitsGoal = walk_.awaitsGoal();
    label(help_, isClosing ? "Hand in…" : walk_.offersHint() ? "Hint" : "Show a solution");
    help_->setVisible(isClosing || walk_.offersHint() || (awaitsGoal && walk_.step().goal->solution));
    if (isClosing)
        label(next_, walk_.work().lesson.next.isEmpty() ? "Finish" : "Next lesson");
    else if (awaitsGuess)
        label(next_, "Check");
    else
        label(next_, walk_.offersExplanation() && !awaitsGoal ? "Explain" : "Next");
    next_->setEnabled(!awaitsGoal && (!awaitsGuess || prediction_->guess()));
    skip_->setVisible(awaitsGuess || awaitsGoal);
    back_->setEnabled(walk_.place() > 0);

    TimeMarker::State marks{workspace_.workbench().revealTime()};
    if (!isClosing && walk_.step().predict && walk_.step().predict->kind == Prediction::Kind::Time) {
        marks.takesClicks = awaitsGuess;
        marks.guess = awaitsGuess ? prediction_->guess() : walk_.record().guess;
    }
    marker_->setState(marks);
}

} // namespace halfspace
