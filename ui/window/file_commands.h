#pragma once

#include "ui/document/recovery.h"
#include "ui/document/workspace.h"

#include <QMenu>

namespace halfspace {

/// New, Open and Save, with the prompt before unsaved work is discarded. Failures become notices.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Workspace& workspace, QWidget* window);

    void startNew();
    void chooseAndOpen();
    /// Opens a scenario, an example:NAME or a lesson; loads a policy; or reads matrices from any other file.
    void open(const QString& source);
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    /// Asks if there is unsaved work, and says whether it may go.
    bool mayDiscard();

    /// Brings back what a crash left, at once or on a click.
    void recover(bool atOnce);
    void fillRecentMenu(QMenu& menu);

signals:
    void lessonRequested(const QString& path);
    void policyOpened();

private:
    void openScenario(const QString& source);
    void remember(const QString& path);

    Workspace& workspace_;
    QWidget* window_;
    Recovery recovery_;
};

} // namespace halfspace
