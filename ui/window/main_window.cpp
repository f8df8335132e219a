#include "ui/window/main_window.h"

#include "core/text/table.h"
#include "core/words/markup.h"
#include "ui/course/lesson_panel.h"
#include "ui/document/storage.h"
#include "ui/editors/design_dialog.h"
#include "ui/editors/scenario_panel.h"
#include "ui/pages/live_page.h"
#include "ui/pages/pages.h"
#include "ui/pages/scoreboard.h"
#include "ui/widgets/keyboard.h"
#include "ui/window/notice_bar.h"
#include "ui/window/projector_sliders.h"
#include "ui/window/transport.h"
#include "ui/window/verdict_bar.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

namespace halfspace {

namespace {

/// Energy is a part of Compare.
constexpr std::array<std::pair<Page, const char*>, 5> pageTabs{{{Page::Live, "Live"},
                                                                {Page::Analysis, "Analysis"},
                                                                {Page::Compare, "Compare"},
                                                                {Page::Gate, "Safety gate"},
                                                                {Page::Explore, "Explore"}}};

/// Applies the remembered theme before any widget is made.
Scenario afterTheme(const Scenario& scenario) {
    Theme::instance().apply(Settings().value("dark").toBool(), false);
    return scenario;
}

} // namespace

MainWindow::MainWindow(const Scenario& scenario, const QString& path)
    : workspace_(afterTheme(scenario)), files_(workspace_, this),
      scenarioPanel_(new ScenarioPanel(workspace_)), lessonPanel_(new LessonPanel(workspace_)),
      livePage_(new LivePage(workspace_)), verdict_(new VerdictBar(workspace_)),
      transport_(new Transport(workspace_)), sliders_(new ProjectorSliders(workspace_, *scenarioPanel_)),
      tabs_(new QTabBar), pages_(new QStackedWidget), splitter_(new QSplitter) {
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    splitter_->addWidget(scenarioPanel_);
    splitter_->addWidget(makeStage());
    splitter_->addWidget(lessonPanel_);
    splitter_->setStretchFactor(1, 1);
    splitter_->setChildrenCollapsible(false);
    splitter_->setContentsMargins(0, 0, 4, 2);
    setCentralWidget(splitter_);
    makeMenus();
    makeToolBar();
    shareKeysWithControls(*this);
    restoreLayout();

    connect(tabs_, &QTabBar::currentChanged, this, &MainWindow::followPage);
    connect(scenarioPanel_, &ScenarioPanel::designRequested, this, &MainWindow::design);
    connect(&livePage_->scoreboard(), &Scoreboard::badgeClicked, this,
            [this](bool wasFollowed) { verdict_->setAsked(!wasFollowed || !verdict_->isAsked()); });
    connectLessons();
    connect(&files_, &FileCommands::lessonRequested, this, &MainWindow::openLesson);
    connect(&files_, &FileCommands::policyOpened, this, [this] { showPage(Page::Gate); });
    connect(&workspace_.document(), &Document::fileStateChanged, this, &MainWindow::followFile);
    connect(&workspace_.document(), &Document::changed, this,
            [this, rules = std::vector<std::string>()]() mutable {
                std::vector<std::string> kinds;
                for (const Rule& rule : workspace_.scenario().rules)
                    kinds.push_back(rule.kind);
                if (std::exchange(rules, kinds) != kinds) // the rules have new controls
                    orderTabsByLayout(*this);
            });
    workspace_.document().replace(scenario, path);
    followPage();
    workspace_.clock().setPlaying(true);
    focusFirstFigure();
}

MainWindow::~MainWindow() {
    // The widgets refer to the workspace, which as a member would go before them.
    workspace_.document().disconnect(this);
    hide();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

QWidget* MainWindow::makeStage() {
    pages_->addWidget(livePage_);
    QLabel* withheld = makeLabel("This page opens once you have made your prediction.", "muted");
    withheld->setObjectName("withheld page");
    withheld->setAlignment(Qt::AlignCenter);
    pages_->addWidget(withheld);
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored); // no page decides the window's size
    pages_->setMinimumSize(400, 280);
    for (const auto& tab : pageTabs)
        tabs_->addTab(tab.second);
    tabs_->setAccessibleName("Pages");
    tabs_->setDrawBase(false);

    auto* stage = new QWidget;
    QVBoxLayout* column = makeColumn(stage, 0, 2);
    column->setContentsMargins(4, 0, 2, 0);
    column->addWidget(verdict_);
    column->addWidget(new NoticeBar(workspace_));
    column->addWidget(pages_, 1);
    column->addWidget(sliders_);
    column->addWidget(transport_);
    return stage;
}

/// A page is made when it is first shown, so that the start and every edit cost only what has been used.
QWidget* MainWindow::widgetOf(Page page) {
    if (page == Page::Live)
        return livePage_;
    QWidget*& widget = madePages_[page];
    if (widget != nullptr)
        return widget;
    widget = page == Page::Analysis  ? makeAnalysisPage(workspace_)
             : page == Page::Compare ? makeComparePage(workspace_, [this] { showPage(Page::Live); })
             : page == Page::Gate    ? makeGatePage(workspace_)
                                     : makeExplorePage(workspace_);
    pages_->addWidget(widget);
    orderTabsByLayout(*this);
    return widget;
}

void MainWindow::showPage(Page page) {
    const Page tab = page == Page::Energy ? Page::Compare : page;
    if (tab == Page::Compare)
        showEnergyPart(*widgetOf(tab), page == Page::Energy);
    tabs_->setCurrentIndex(static_cast<int>(
        std::ranges::find(pageTabs, tab, &std::pair<Page, const char*>::first) - pageTabs.begin()));
}

Page MainWindow::page() const {
    const Page tab = pageTabs.at(static_cast<size_t>(tabs_->currentIndex())).first;
    return tab == Page::Compare && showsEnergyPart(*pages_->currentWidget()) ? Page::Energy : tab;
}

void MainWindow::followPage() {
    const Page page = pageTabs.at(static_cast<size_t>(tabs_->currentIndex())).first;
    const bool plays = page == Page::Live || page == Page::Gate || page == Page::Explore;
    const bool hadFocus = pages_->isAncestorOf(focusWidget());
    const bool isWithheld = page != Page::Live && workspace_.workbench().revealTime();
    pages_->setCurrentWidget(isWithheld ? pages_->findChild<QWidget*>("withheld page") : widgetOf(page));
    if (hadFocus) // left alone it would go to the first field, which takes the shortcuts for typing
        focusFirstFigure();
    verdict_->setPage(page);
    verdict_->setVisible(!workspace_.workbench().revealTime()); // it is about whole runs
    transport_->setVisible(plays);
    sliders_->setVisible(Theme::instance().isProjector() && page != Page::Gate); // which has its own σ
    workspace_.clock().setHeld(!plays);
}

void MainWindow::focusFirstFigure() {
    for (FigureView* view : pages_->currentWidget()->findChildren<FigureView*>()) {
        if (view->isVisibleTo(this))
            return view->setFocus();
    }
}

void MainWindow::followFile() {
    const Document& document = workspace_.document();
    const QString title = qt(plainText(document.ownScenario().title)).simplified().left(80);
    QString name = !document.path().isEmpty() ? QFileInfo(document.path()).fileName()
                   : title.isEmpty()          ? "Untitled"
                                              : title;
    name = name.replace("[*]", "[*][*]") + "[*]";
    setWindowTitle((document.isBorrowed() ? "Lesson (set aside: " + name + ")" : name) + " – Halfspace");
    setWindowModified(document.isModified());
}

void MainWindow::setProjector(bool on) {
    if (on)
        deskGeometry_ = saveGeometry();
    Theme::instance().apply(Theme::instance().isDark(), on);
    named("Scenario panel")->setChecked(!on);
    menuBar()->setVisible(!on);
    for (QAction* tool : deskTools_)
        tool->setVisible(!on);
    projectorTool_->setVisible(on);
    followPage();
    if (on) {
        showFullScreen();
    } else {
        showNormal();
        restoreGeometry(deskGeometry_);
    }
}

void MainWindow::design() {
    auto* dialog = findChild<QDialog*>("design");
    if (dialog == nullptr || !dialog->isVisible())
        (dialog = new DesignDialog(workspace_, this))->setObjectName("design");
    dialog->show();
    dialog->activateWindow();
}

void MainWindow::restoreLayout() {
    const Settings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray())) {
        const QSize wanted(1600, 1000);
        resize(wanted.boundedTo(screen()->availableSize()));
        const QSize framed = wanted + QSize(16, 48); // only the window manager knows its frame exactly
        if (framed.boundedTo(screen()->availableSize()) != framed)
            setWindowState(Qt::WindowMaximized);
    }
    const int side = settings.value("panelWidth", 23 * Theme::instance().look().em).toInt();
    splitter_->setSizes({side, width() - side, 0});
    named("Signals")->setChecked(settings.value("signals", false).toBool());
    named("Scenario panel")->setChecked(settings.value("panel", true).toBool());
    named("Dark theme")->setChecked(settings.value("dark", false).toBool());
}

void MainWindow::resetLayout() {
    named("Projector")->setChecked(false);
    {
        Settings settings;
        for (const char* key : {"geometry", "panelWidth", "signals", "panel", "dark"})
            settings.remove(key);
    }
    showNormal();
    restoreLayout();
    livePage_->loopAction()->setChecked(true);
    livePage_->enlargeView({});
    workspace_.resetZoom();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayClose());
    if (!event->isAccepted())
        return;
    const bool projector = Theme::instance().isProjector();
    Settings settings;
    settings.setValue("geometry", projector ? deskGeometry_ : saveGeometry());
    settings.setValue("panelWidth", scenarioPanel_->width());
    settings.setValue("signals", named("Signals")->isChecked());
    settings.setValue("panel", projector || stepHidesPanel_ || named("Scenario panel")->isChecked());
    settings.setValue("dark", Theme::instance().isDark());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(event->mimeData()->urls().value(0).isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event) {
    // After the drop has ended, since opening may ask a question.
    QTimer::singleShot(0, this, [this, path = event->mimeData()->urls().value(0).toLocalFile()] {
        workspace_.attempt([&] { files_.open(path); });
    });
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

} // namespace halfspace
