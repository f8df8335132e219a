// The main window's commands, in its menus and toolbar.
#include "ui/course/lesson_panel.h"
#include "ui/editors/matrix_editor.h"
#include "ui/pages/export_dialog.h"
#include "ui/pages/live_page.h"
#include "ui/pages/pages.h"
#include "ui/pages/state_dragging.h"
#include "ui/widgets/explaining.h"
#include "ui/widgets/keyboard.h"
#include "ui/widgets/quiet_buttons.h"
#include "ui/window/code_export.h"
#include "ui/window/gallery.h"
#include "ui/window/invitation.h"
#include "ui/window/main_window.h"
#include "ui/window/projector_sliders.h"
#include "ui/window/transport.h"

#include <QApplication>
#include <QClipboard>
#include <QMenuBar>
#include <QMessageBox>
#include <QSplitter>
#include <QTabBar>
#include <QToolBar>

namespace halfspace {

namespace {

QWidget* toolBarGap() {
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    return gap;
}

} // namespace

QAction* MainWindow::command(QMenu* menu, const QString& text, const QKeySequence& keys,
                             const std::function<void()>& run) {
    QAction* action = menu->addAction(text, keys, this, [this, run] { workspace_.attempt(run); });
    action->setObjectName(action->iconText().remove("…"));
    action->setIconText(action->objectName());
    action->setToolTip(action->objectName() +
                       (keys.isEmpty() ? "" : " (" + keys.toString(QKeySequence::NativeText) + ")"));
    addAction(action);
    return action;
}

QAction* MainWindow::toggle(QMenu* menu, const QString& text, const QKeySequence& keys,
                            const std::function<void(bool)>& run) {
    QAction* action = command(menu, text, keys, [] {});
    action->setCheckable(true);
    connect(action, &QAction::toggled, this, [this, run](bool on) { workspace_.attempt([&] { run(on); }); });
    return action;
}

QAction* MainWindow::named(const QString& name) const {
    return findChild<QAction*>(name);
}

void MainWindow::makeMenus() {
    makeFileMenu();
    makeEditMenu();
    makeViewMenu();
    makePlayMenu();
    makeLearnMenu();
}

void MainWindow::makeFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    command(menu, "&New", QKeySequence::New, [this] { files_.startNew(); });
    command(menu, "&Open…", QKeySequence::Open, [this] { files_.chooseAndOpen(); });
    QMenu* recent = menu->addMenu("Open &recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fillRecentMenu(*recent); });
    command(menu, "&Save", QKeySequence::Save, [this] { files_.save(); });
    command(menu, "Save &as…", QKeySequence("Ctrl+Shift+S"), [this] { files_.saveAs(); });
    menu->addSeparator();
    command(menu, "&Export…", QKeySequence("Ctrl+E"), [this] {
        static constexpr std::array firstChoices{"live", "intervals", "summary", "gate", "energy", "map"};
        ExportDialog::open(workspace_, firstChoices[static_cast<size_t>(page())], this);
    });
    command(menu, "Export a&ll…", QKeySequence("Ctrl+Shift+E"),
            [this] { ExportDialog::open(workspace_, "all", this); });
    command(menu, "Export the rule as &C…", {}, [this] { exportRuleAsC(workspace_, this); });
    menu->addSeparator();
    command(menu, "&Quit", QKeySequence("Ctrl+Q"), [this] { close(); });
}

void MainWindow::makeEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    QUndoGroup& history = workspace_.document().history();
    QAction* undo = command(menu, "&Undo", QKeySequence::Undo, [&history] { history.undo(); });
    QAction* redo = command(menu, "&Redo", QKeySequence("Ctrl+Shift+Z"), [&history] { history.redo(); });
    redo->setShortcuts({redo->shortcut(), QKeySequence("Ctrl+Y")});
    undo->setEnabled(false);
    redo->setEnabled(false);
    connect(&history, &QUndoGroup::canUndoChanged, undo, &QAction::setEnabled);
    connect(&history, &QUndoGroup::canRedoChanged, redo, &QAction::setEnabled);
    connect(&history, &QUndoGroup::undoTextChanged, undo,
            [undo](const QString& what) { undo->setToolTip("Undo " + what); });
    connect(&history, &QUndoGroup::redoTextChanged, redo,
            [redo](const QString& what) { redo->setToolTip("Redo " + what); });
    menu->addSeparator();
    command(menu, "&Paste matrices", QKeySequence("Ctrl+Shift+V"),
            [this] { pasteText(workspace_, QApplication::clipboard()->text(), {}); });
    command(menu, "&Design K…", QKeySequence("Ctrl+D"), [this] { design(); });
    command(menu, "Raise σ", Qt::Key_BracketRight, [this] { sliders_->nudge(1); });
    command(menu, "Lower σ", Qt::Key_BracketLeft, [this] { sliders_->nudge(-1); });
    command(menu, "&Kick the state", Qt::Key_K, [this] { kickNow(workspace_); });
}

void MainWindow::makeViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    for (int index = 0;
         const char* title : {"Live", "Analysis", "Compare", "Safety gate", "Energy", "Explore"}) {
        const auto target = static_cast<Page>(index++);
        command(menu, title, QKeySequence(QString("Ctrl+%1").arg(index)),
                [this, target] { showPage(target); });
    }
    menu->addSeparator();
    QAction* pin = toggle(menu, "Pin the run as a &ghost", Qt::Key_P, [this](bool on) {
        if (on != static_cast<bool>(workspace_.options().ghost))
            workspace_.setPinned(on);
    });
    connect(&workspace_, &Workspace::viewChanged, pin,
            [this, pin] { pin->setChecked(static_cast<bool>(workspace_.options().ghost)); });
    pin->setIconText("Pin");
    transport_->addToggle(pin);
    transport_->addToggle(
        toggle(menu, "&Signals", Qt::Key_S, [this](bool on) { livePage_->setSignalsShown(on); }));
    menu->addAction(livePage_->loopAction());
    addAction(livePage_->loopAction());
    command(menu, "Reset every &zoom", QKeySequence("Ctrl+0"), [this] { workspace_.resetZoom(); });
    menu->addSeparator();
    toggle(menu, "S&cenario panel", Qt::Key_F9, [this](bool on) {
        splitter_->widget(0)->setVisible(on);
    })->setChecked(true);
    toggle(menu, "&Dark theme", QKeySequence("Ctrl+T"),
           [](bool on) { Theme::instance().apply(on, Theme::instance().isProjector()); });
    QAction* projector = toggle(menu, "&Projector", Qt::Key_F5, [this](bool on) { setProjector(on); });
    projector->setShortcuts({Qt::Key_F5, Qt::Key_F11});
    command(menu, "Leave the projector", Qt::Key_Escape, [projector] {
        projector->setChecked(false);
    })->setEnabled(false);
    connect(projector, &QAction::toggled, named("Leave the projector"), &QAction::setEnabled);
    command(menu, "&Reset the layout and theme", {}, [this] { resetLayout(); });
}

void MainWindow::makePlayMenu() {
    QMenu* menu = menuBar()->addMenu("&Play");
    Clock& clock = workspace_.clock();
    command(menu, "&Play or pause", Qt::Key_Space, [&clock] { clock.setPlaying(!clock.isPlaying()); });
    command(menu, "&Restart", Qt::Key_Home, [&clock] { clock.seek(0); });
    command(menu, "Pre&vious event", Qt::Key_Left, [this] { workspace_.stepToEvent(-1); });
    command(menu, "&Next event", Qt::Key_Right, [this] { workspace_.stepToEvent(1); });
    command(menu, "&Slower", Qt::Key_Comma, [this] { transport_->stepSpeed(-1); });
    command(menu, "&Faster", Qt::Key_Period, [this] { transport_->stepSpeed(1); });
}

void MainWindow::makeLearnMenu() {
    QMenu* menu = menuBar()->addMenu("&Learn");
    command(menu, "&Examples…", QKeySequence("Ctrl+G"), [this] {
        auto* gallery = new Gallery(this);
        connect(gallery, &Gallery::chosen, &files_, &FileCommands::open);
        gallery->open();
    });
    QMenu* lessons = menu->addMenu("&Lessons");
    lessons->setObjectName("lessons");
    lessons->setToolTipsVisible(true);
    connect(lessons, &QMenu::aboutToShow, this, [this, lessons] { fillLessonMenu(*lessons); });
    command(menu, "&Choose a lesson", QKeySequence("Ctrl+L"), [this, lessons] {
        lessons->popup(mapToGlobal(QPoint(90, 60)));
        lessons->setActiveAction(lessons->actions().front());
    });
    command(menu, "&Next in the lesson", Qt::Key_PageDown, [this] { lessonPanel_->walk().advance(); });
    command(menu, "&Back in the lesson", Qt::Key_PageUp, [this] { lessonPanel_->walk().goBack(); });
    command(menu, "&Skip the task", QKeySequence("Ctrl+PgDown"), [this] { lessonPanel_->walk().skip(); });
    command(menu, "&Hand in…", {}, [this] { emit lessonPanel_->handInRequested(); });
    command(menu, "Start the lesson a&fresh", {}, [this] { lessonPanel_->walk().startAfresh(); });
    command(menu, "Lea&ve the lesson", QKeySequence("Ctrl+W"), [this] { lessonPanel_->walk().finish(); });
    menu->addSeparator();
    command(menu, "A&dd this view to a lesson…", {}, [this] { addViewToLesson(); });
    menu->addSeparator();
    command(menu, "&Words and symbols", QKeySequence("Shift+F1"), [this] { showGlossary(*this); });
    explainOnHover(*this);
    command(menu, "&Keyboard shortcuts", Qt::Key_F1, [this] { showShortcutSheet(*this); });
    command(menu, "&About Halfspace", {}, [this] {
        QMessageBox::about(this, "About Halfspace",
                           "Halfspace " + QApplication::applicationVersion() +
                               "\nTeach and explore event-triggered control.\n\nFree software under the GNU "
                               "GPL, version 3, with no warranty.");
    });
}

void MainWindow::makeToolBar() {
    QToolBar* bar = addToolBar("Tools");
    bar->setMovable(false);
    const auto button = [](QAction* action) {
        QToolButton* tool = makeToggle(action->iconText(), {});
        tool->setDefaultAction(action);
        return tool;
    };
    bar->addWidget(button(named("Examples")));
    bar->addWidget(makeLessonsButton(*findChild<QMenu*>("lessons"), workspace_.document(),
                                     [this] { openLesson(builtinLessons().front()); }));
    for (const char* name : {"Undo", "Redo"}) {
        QToolButton* tool = button(named(name));
        drawOnlyWhen(*tool, [tool] { return tool->isEnabled(); });
        QAction* place = bar->addWidget(tool); // which hands its own state to the button when it is shown
        place->setEnabled(false);
        connect(named(name), &QAction::enabledChanged, place, &QAction::setEnabled);
        deskTools_ << place;
    }
    bar->addWidget(toolBarGap());
    bar->addWidget(tabs_);
    bar->addWidget(makeProgressStrip(workspace_));
    deskTools_ << bar->addWidget(button(named("Export")));
    QToolButton* show = makeFlatButton("Show…", "Pick one or two views, and the sliders");
    auto* picks = new QMenu(show);
    picks->setObjectName("projector picks");
    connect(picks, &QMenu::aboutToShow, this, [this, picks] {
        picks->clear();
        livePage_->offerViewsIn(*picks);
        picks->addSeparator();
        sliders_->offerIn(*picks);
    });
    show->setMenu(picks);
    show->setPopupMode(QToolButton::InstantPopup);
    (projectorTool_ = bar->addWidget(show))->setVisible(false);
    bar->addWidget(button(named("Projector")));
}

} // namespace halfspace
