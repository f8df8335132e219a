// How the main window follows a lesson, and becomes a step of one.
#include "core/text/table.h"
#include "ui/course/hand_in.h"
#include "ui/course/lesson_panel.h"
#include "ui/course/step_dialog.h"
#include "ui/editors/scenario_panel.h"
#include "ui/pages/live_page.h"
#include "ui/widgets/keyboard.h"
#include "ui/window/main_window.h"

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
    connect(walk, &LessonWalk::revealTimeMoved, this, &MainWindow::followPage);
    connect(walk, &LessonWalk::nextRequested, this, &MainWindow::openLesson);
    connect(lessonPanel_, &LessonPanel::handInRequested, this, [walk, handIn] {
        if (walk->isActive())
            handIn->ask(LessonWork(walk->work()));
    });
    connect(walk, &LessonWalk::finished, this, [this, offerLessonCommands] {
        offerLessonCommands();
        livePage_->enlargeView({});
        unfolding_.reveal(*scenarioPanel_, {});
    });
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
        splitter_->setSizes({splitter_->sizes()[0], splitter_->width() - splitter_->sizes()[0] - side, side});
    } catch (const InputError& error) {
        emit workspace_.noticed({error.what(), true});
    }
}

void MainWindow::followStep(const LessonStep& step) {
    showPage(step.page);
    workspace_.changeOptions([&](View& view) {
        view.gaps = step.view == "intervals";
        view.turning = false;
        view.gradient = step.text.contains("\\nabla");
        view.focus = step.follow - 1;
    });
    livePage_->enlargeView(step.view == "intervals" ? "events" : step.view);
    if (!step.show.isEmpty() && !Theme::instance().isProjector())
        named("Scenario panel")->setChecked(true);
    unfolding_.reveal(*scenarioPanel_, step.show);
    orderTabsByLayout(*this); // a prediction's choices are new
    if (!lessonPanel_->isAncestorOf(focusWidget()))
        focusFirstFigure();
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
