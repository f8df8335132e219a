#pragma once

#include "ui/document/workspace.h"
#include "ui/export/figure_files.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace halfspace {

class FigureOptionsForm;

/// The choices of an export. It shows only those that apply.
class ExportForm : public QWidget {
    Q_OBJECT

public:
    /// `subject` is a name as for --figure.
    ExportForm(Workspace& workspace, const QString& subject);

    QString subject() const;
    QString ending() const;
    /// That ending, and then all others that name a format, whether or not this subject has it.
    QStringList endings() const;
    /// Turns to the format that a file's name asks for. Throws InputError if the subject lacks it.
    void followEnding(const QString& wanted);
    QString formatTitle() const;
    bool isFilm() const { return isFilmEnding(ending()); }
    bool isFolder() const { return subject() == "all" || subject() == "kept"; }
    /// Null for data and for a folder.
    const FigureKind* kind() const;
    Needs needs() const;

    /// These need the results, and throw InputError if what was typed is wrong. A figure that the scenario
    /// keeps is planned from that, and any other from the window's view.
    FigureExport plan() const;
    std::vector<FigureExport> plans() const;
    Animation animation() const;
    /// Offers the options that the figure can take.
    void describeFigure();

signals:
    void changed();

private:
    void buildForm();
    QString sizeText() const;
    bool isKept() const;
    View viewOf(const QString& name) const;
    void putPageInto(FigureSettings& settings) const;
    void keepAsShown(FigureSettings& settings) const;
    void showKeptPage();
    void takePage();
    void followDocument();
    void followSubject();
    void followFormat();
    void showRows();

    Workspace& workspace_;
    QFormLayout* form_;
    QComboBox* subject_;
    QComboBox* format_;
    QComboBox* size_;
    QSpinBox* dpi_;
    QCheckBox* transparent_;
    QCheckBox* instant_;
    QLineEdit* from_;
    QLineEdit* until_;
    QSpinBox* seconds_;
    FigureOptionsForm* options_;
    Gesture pageGesture_;
    bool showsKeptPage_ = false;
    bool isEditingPage_ = false;
};

} // namespace halfspace
