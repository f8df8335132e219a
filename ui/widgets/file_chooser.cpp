#include "ui/widgets/file_chooser.h"

#include <QFileDialog>
#include <QMessageBox>

namespace halfspace {

QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const QString& kindOfFile, const QStringList& endings) {
    QFileDialog chooser(parent, title, QFileInfo(proposal).absolutePath(),
                        kindOfFile + " (*." + endings[0] + ")");
    chooser.setAcceptMode(QFileDialog::AcceptSave);
    chooser.setDefaultSuffix(endings[0]);
    chooser.selectFile(QFileInfo(proposal).fileName());
    while (chooser.exec() == QDialog::Accepted) {
        QString path = chooser.selectedFiles().front();
        if (endings.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive))
            return path;
        path += (path.endsWith('.') ? "" : ".") + endings[0];
        if (!QFileInfo::exists(path))
            return path;
        // The chooser has not asked about this name.
        QMessageBox question(QMessageBox::Warning, title,
                             QFileInfo(path).fileName() + " already exists. Replace it?",
                             QMessageBox::Yes | QMessageBox::No, parent);
        question.setTextFormat(Qt::PlainText);
        question.setDefaultButton(QMessageBox::No);
        if (question.exec() == QMessageBox::Yes)
            return path;
    }
    return {};
}

} // namespace halfspace
