#pragma once

#include "ui/document/file_watch.h"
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
    /// Leaves a file that was changed elsewhere as it is, and asks which version to keep.
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    /// Asks if there is unsaved work, and says whether it may go.
    bool mayDiscard();
    /// The same, and then lets the recovery copy go.
    bool mayClose();

    /// Brings back what a crash left, at once or on a click.
    void recover(bool atOnce);
    void fillRecentMenu(QMenu& menu);

signals:
    void lessonRequested(const QString& path);
    void policyOpened();

private:
    void openScenario(const QString& source);
    /// Says whether the file may be written without losing a change made elsewhere.
    bool followFile();
    void reload();
    void offerBothVersions(const QString& problem);
    void remember(const QString& path);

    Workspace& workspace_;
    QWidget* window_;
    Recovery recovery_;
    FileWatch watch_;
    bool fileWasTroubled_ = false; ///< the notice about it goes when the file is as it was again
};

} // namespace halfspace
