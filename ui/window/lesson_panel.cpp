#include "ui/window/lesson_panel.h"

#include "core/reports/lesson_numbers.h"
#include "ui/widgets/prose_view.h"
#include "ui/widgets/widgets.h"

#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace halfspace {

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace), title_(makeParagraph("muted")), position_(makeLabel({}, "muted")),
      stepTitle_(makeParagraph("heading")), text_(new ProseView),
      back_(makeButton("Back", "The previous step (Page Up)")),
      next_(makeButton("Next", "Go on (Page Down)")), numbers_([this](const auto& error) {
          filled_ = lesson_->steps[step_];
          showText();
          emit workspace_.noticed({Fault::of(error).message, true});
      }) {
    setProperty("card", true);
    setMinimumWidth(280);
    stepTitle_->setObjectName("lesson step");
    text_->setAccessibleName("The lesson's text");
    QToolButton* close = makeIconButton(Glyph::Close, "Leave the lesson");
    QVBoxLayout* column = makeColumn(this, 10, 6);
    QHBoxLayout* header = makeRow({title_, close});
    header->setStretch(0, 1);
    column->addLayout(header);
    column->addWidget(stepTitle_);
    column->addWidget(text_, 1);
    column->addLayout(makeRow({back_, nullptr, position_, nullptr, next_}));
    hide();

    connect(close, &QToolButton::clicked, this, &LessonPanel::finish);
    connect(back_, &QPushButton::clicked, this, &LessonPanel::goBack);
    connect(next_, &QPushButton::clicked, this, &LessonPanel::advance);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &LessonPanel::placeClock);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        if (!borrowing_)
            finish(); // the user has opened something else
    });
}

void LessonPanel::start(Lesson lesson) {
    lesson_ = std::move(lesson);
    title_->setText(lesson_->title.left(200));
    show();
    showStep(0);
}

void LessonPanel::advance() {
    if (!lesson_)
        return;
    if (!explained_ && !lesson_->steps[step_].explain.isEmpty()) {
        explained_ = true;
        showText();
        text_->verticalScrollBar()->setValue(text_->verticalScrollBar()->maximum());
    } else if (step_ + 1 < lesson_->steps.size()) {
        showStep(step_ + 1);
    } else {
        finish();
    }
}

void LessonPanel::goBack() {
    if (lesson_ && step_ > 0)
        showStep(step_ - 1);
}

void LessonPanel::finish() {
    if (!std::exchange(lesson_, std::nullopt))
        return;
    numbers_.cancel();
    hide();
    workspace_.document().giveBack();
    emit finished();
}

void LessonPanel::showStep(size_t step) {
    step_ = step;
    explained_ = false;
    filled_.reset();
    const LessonStep& shown = lesson_->steps[step];
    {
        const QScopedValueRollback borrowing(borrowing_, true);
        workspace_.document().borrow(shown.scenario);
    }
    workspace_.clock().setPlaying(false);
    awaitsRun_ = true;
    numbers_.request([this, shown, step](Job& job) {
        return [this, step, filled = withNumbers(shown, &job)] {
            if (step == step_ && lesson_ && lesson_->steps[step].title == filled.title) {
                filled_ = filled;
                showText();
            }
        };
    });
    stepTitle_->setText(shown.title.left(200));
    position_->setText(QString("%1 of %2").arg(step + 1).arg(lesson_->steps.size()));
    back_->setEnabled(step > 0);
    showText();
    emit stepShown(shown);
}

/// The clock knows the step's horizon only once its run is there.
void LessonPanel::placeClock() {
    if (!lesson_ || !awaitsRun_ || !workspace_.workbench().isCurrent(Need::Live))
        return;
    awaitsRun_ = false;
    if (const double until = lesson_->steps[step_].until; until > 0)
        workspace_.clock().setWindow({0, until});
    workspace_.clock().seek(lesson_->steps[step_].time);
    workspace_.clock().setPlaying(lesson_->steps[step_].play);
}

void LessonPanel::showText() {
    static const QRegularExpression placeholder(R"(\{\{[^{}]*\}\})");
    const LessonStep& step = filled_ ? *filled_ : lesson_->steps[step_];
    QString prose = step.text;
    if (!step.ask.isEmpty())
        prose += "\n\n**Your turn.** " + step.ask.trimmed();
    if (explained_)
        prose += "\n\n**Answer.** " + step.explain.trimmed();
    text_->setProse(filled_ ? prose : prose.replace(placeholder, "…"));
    next_->setText(!explained_ && !step.explain.isEmpty() ? "Explain"
                   : step_ + 1 < lesson_->steps.size()    ? "Next"
                                                          : "Finish");
    next_->setAccessibleName(next_->text());
}

} // namespace halfspace
