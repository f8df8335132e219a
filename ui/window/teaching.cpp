// How the main window follows a lesson, and becomes a step of one.
#include "core/text/table.h"
#include "ui/course/hand_in.h"
#include "ui/course/highlight.h"
#include "ui/course/lesson_panel.h"
#include "ui/course/step_dialog.h"
#include "ui/course/window_parts.h"
#include "ui/editors/scenario_panel.h"
#include "ui/pages/live_page.h"
#include "ui/pages/scoreboard.h"
#include "ui/widgets/keyboard.h"
#include "ui/window/main_window.h"
#include "ui/window/verdict_bar.h"

#include <QSplitter>

namespace halfspace {

namespace {

/// As a step names it.
QString enlargedView(const QWidget& livePage, const View& options) {
    QStringList shown;
    for (const std::string& name : lessonViews) {
        if (const auto* card = livePage.findChild<QWidget*>(qt(name));
            card != nullptr && card->isVisibleTo(&livePage))
            shown << qt(name);
    }
    if (shown.size() != 1)
        return "all";
    return shown.front() == "events" && options.gaps ? "intervals" : shown.front();
}

} // namespace

void MainWindow::connectLessons() {
    lessonPanel_->markTimeAxesIn(*livePage_);
    QSizePolicy steady = verdict_->sizePolicy(); // so that Check, which brings it back, moves nothing
    steady.setRetainSizeWhenHidden(true);
    verdict_->setSizePolicy(steady);
    LessonWalk* walk = &lessonPanel_->walk();
    auto* handIn = new HandIn(workspace_, this);
    const auto offerLessonCommands = [this, walk] {
        for (const char* name : {"Next in the lesson", "Back in the lesson", "Skip the task", "Hand in",
                                 "Start the lesson afresh", "Leave the lesson"})
            named(name)->setEnabled(walk->isActive());
    };
    offerLessonCommands();
    connect(walk, &LessonWalk::stepShown, this, offerLessonCommands);
    connect(walk, &LessonWalk::stepShown, this, &MainWindow::followStep);
    connect(lessonPanel_, &LessonPanel::showsEverythingChanged, this, &MainWindow::hideForStep);
    connect(walk, &LessonWalk::finished, this, &MainWindow::hideForStep);
    auto* highlight = new Highlight(*this);
    connect(walk, &LessonWalk::stepLeft, highlight, [highlight] { highlight->setParts({}); });
    connect(walk, &LessonWalk::stepShown, highlight,
            [highlight](const LessonStep& step) { highlight->setParts(step.highlight); });
    connect(walk, &LessonWalk::revealTimeMoved, this, &MainWindow::followPage);
    connect(walk, &LessonWalk::nextRequested, this, &MainWindow::openLesson);
    connect(lessonPanel_, &LessonPanel::handInRequested, this, [walk, handIn] {
        if (walk->isActive())
            handIn->ask(LessonWork(walk->work()));
    });
    connect(walk, &LessonWalk::finished, this, offerLessonCommands);
}

void MainWindow::fillLessonMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : builtinLessons()) {
        const Lesson lesson = loadLesson(path);
        const Progress progress(path, lesson);
        const qsizetype number = menu.actions().size() + 1;
        QString text = (number < 10 ? "&" : "") + QString::number(number) + "  " + lesson.title;
        if (const int done = progress.tasksDone(); done > 0)
            text += done == progress.tasks() ? QString("\t✓")
                                             : QString("\t%1 of %2").arg(done).arg(progress.tasks());
        menu.addAction(text, this, [this, path] { openLesson(path); })->setToolTip(lesson.summary);
    }
    menu.addSeparator();
    menu.addAction("&Open a lesson file…", &files_, &FileCommands::chooseAndOpen);
}

void MainWindow::openLesson(const QString& path) {
    try {
        lessonPanel_->walk().start(path);
        const int side = std::min(23 * Theme::instance().look().em, width() / 4);
        const int panel = scenarioPanel_->width();
        splitter_->setSizes({panel, splitter_->width() - panel - side, side});
    } catch (const InputError& error) {
        emit workspace_.noticed({error.what(), true});
    }
}

void MainWindow::followStep(const LessonStep& step) {
    showPage(step.page);
    workspace_.changeOptions([&](View& view) { setOptionsOfStep(view, step); });
    hideForStep();
    orderTabsByLayout(*this); // a prediction's choices are new
    if (!lessonPanel_->isAncestorOf(focusWidget()))
        focusFirstFigure();
}

/// The closing page leaves the last step in view.
void MainWindow::hideForStep() {
    static const LessonStep none;
    const LessonWalk& walk = lessonPanel_->walk();
    const LessonStep& step = !walk.isActive()   ? none
                             : walk.isClosing() ? walk.work().lesson.steps.back()
                                                : walk.step();
    const bool hides = step.only && !lessonPanel_->showsEverything();
    livePage_->scoreboard().setVisible(!hides || step.parts().contains("scoreboard"));
    // The sentence on what the app is about would not be true of every step.
    verdict_->findChild<QWidget*>("purpose")->setMaximumHeight(
        hides && step.page == Page::Live ? 0 : QWIDGETSIZE_MAX);
    livePage_->setSignalsShown(named("Signals")->isChecked() ||
                               (step.only && step.only->contains("signals")));
    livePage_->keepViews(hides || !step.only ? figuresOfStep(step) : QStringList());

    const bool needsPanel = unfolding_.reveal(*scenarioPanel_, step.parts(), hides);
    QAction* panel = named("Scenario panel");
    const bool wasShown = panel->isChecked() || stepHidesPanel_;
    stepHidesPanel_ = hides && !needsPanel && wasShown;
    if (!Theme::instance().isProjector())
        panel->setChecked(needsPanel || (wasShown && !hides));
}

void MainWindow::addViewToLesson() {
    if (workspace_.workbench().revealTime())
        return emit workspace_.noticed({"Make your prediction first."});
    Clock& clock = workspace_.clock();
    LessonStep step;
    step.scenario = workspace_.scenario();
    step.page = page();
    step.view = enlargedView(*livePage_, workspace_.options());
    step.follow =
        workspace_.options().focus < std::ssize(step.scenario.rules) ? workspace_.options().focus + 1 : 0;
    step.time = clock.time();
    step.until = clock.window().length() == clock.opening() ? 0 : clock.window().length();
    clock.setPlaying(false);
    (new StepDialog(
         workspace_, step, [this](const QString& path) { openLesson(path); }, this))
        ->open();
}

} // namespace halfspace
