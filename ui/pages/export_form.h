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

/// The choices of an export. It shows only those that apply.
class ExportForm : public QWidget {
    Q_OBJECT

public:
    /// `subject` is a name as for --figure.
    ExportForm(Workspace& workspace, const QString& subject);

    QString subject() const;
    QString ending() const;
    /// That ending, and then the others that a file's name may choose in its place.
    QStringList endings() const;
    QString formatTitle() const;
    bool isFilm() const { return ending() == "gif" || ending() == "mp4"; }
    /// Null for data and for everything at once.
    const FigureKind* kind() const;
    Needs needs() const;
    QString sizeText() const;

    /// These three throw InputError if what was typed is wrong.
    PageSetup page() const;
    View view() const;
    Animation animation() const;

signals:
    void changed();

private:
    void buildForm();
    void followSubject();
    void followFormat();
    void followSize();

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
};

} // namespace halfspace
