#pragma once

#include "core/lessons/lesson.h"
#include "ui/course/unfolding.h"
#include "ui/window/file_commands.h"

#include <QMainWindow>

#include <map>

class QSplitter;
class QStackedWidget;
class QTabBar;
class QToolBar;

namespace halfspace {

class LessonPanel;
class LivePage;
class ProjectorSliders;
class ScenarioPanel;
class Transport;
class VerdictBar;

/// Arranges the panels and pages. Its menus are made in menus.cpp, and lessons are wired in teaching.cpp.
class MainWindow : public QMainWindow {
public:
    /// The path is empty for a scenario without a file.
    explicit MainWindow(const Scenario& scenario, const QString& path = {});
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    FileCommands& files() { return files_; }
    void showPage(Page page);
    /// A lesson that cannot be read becomes a notice.
    void openLesson(const QString& path);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeStage();
    Page page() const;
    QWidget* widgetOf(Page page);
    void makeMenus();
    void makeFileMenu();
    void makeEditMenu();
    void makeViewMenu();
    void makePlayMenu();
    void makeLearnMenu();
    void makeToolBar();
    /// Shortcuts work while the menu bar is hidden too.
    QAction* command(QMenu* menu, const QString& text, const QKeySequence& keys,
                     const std::function<void()>& run);
    QAction* toggle(QMenu* menu, const QString& text, const QKeySequence& keys,
                    const std::function<void(bool)>& run);
    QAction* named(const QString& name) const;

    void followPage();
    void focusFirstFigure();
    void connectLessons();
    void fillLessonMenu(QMenu& menu);
    void followStep(const LessonStep& step);
    void hideForStep();
    void addViewToLesson();
    void followFile();
    void setProjector(bool on);
    void design();
    void restoreLayout();
    void resetLayout();

    Workspace workspace_;
    FileCommands files_;
    ScenarioPanel* scenarioPanel_;
    LessonPanel* lessonPanel_;
    LivePage* livePage_;
    VerdictBar* verdict_;
    Transport* transport_;
    ProjectorSliders* sliders_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    std::map<Page, QWidget*> madePages_;
    QSplitter* splitter_;
    QList<QAction*> deskTools_;        ///< the toolbar's items that the projector hides
    QAction* projectorTool_ = nullptr; ///< picks what the projector shows
    QByteArray deskGeometry_;
    Unfolding unfolding_;
    bool stepHidesPanel_ = false; ///< the scenario panel, which the user wants shown
};

} // namespace halfspace
