#pragma once

#include "ui/document/workspace.h"
#include "ui/export/figure_files.h"

#include <QDialog>

class QLabel;

namespace halfspace {

class ExportForm;

/// Puts a figure on the clipboard, as a bitmap and as SVG.
void copyFigure(const Figure& figure, const PageSetup& page, const QString& title);

/// Chooses what to export and how, with a preview of the file.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `subject` is a name as for --figure.
    static ExportDialog* open(Workspace& workspace, const QString& subject, QWidget* parent);
    ~ExportDialog() override;

    /// Writes the file, or a new folder inside the path, and says whether it did. A failure is shown in the
    /// dialog.
    bool exportTo(const QString& path);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    ExportDialog(Workspace& workspace, const QString& subject, QWidget* parent);

    void refreshPreview();
    void showFigure();
    void chooseAndExport();
    WrittenExport write(const QString& path);
    void say(const QString& text, bool isProblem);

    Workspace& workspace_;
    bool wasPlaying_;
    ExportForm* form_;
    QLabel* preview_;
    QLabel* message_;
    QPushButton* copy_;
    QPushButton* export_;
};

} // namespace halfspace
