#include "ui/editors/file_chooser.h"

#include "ui/document/storage.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QStandardPaths>

namespace halfspace {

namespace {

QString rememberedFolder() {
    return Settings().value("folder").toString();
}

void rememberFolder(const QString& folder) {
    Settings().setValue("folder", folder);
}

} // namespace

void rememberFolderOf(const QString& file) {
    rememberFolder(QFileInfo(file).absolutePath());
}

QString folderToWriteIn() {
    // A double-click starts the program in its own folder, or at the root.
    const QDir current = QDir::current();
    const bool wasChosen = !current.isRoot() && current != QDir(QApplication::applicationDirPath());
    for (const QString& folder : {rememberedFolder(), wasChosen ? current.path() : QString(),
                                  QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)}) {
        if (const QFileInfo info(folder); info.isDir() && info.isWritable())
            return folder;
    }
    return QDir::homePath();
}

QString chooseFileToRead(QWidget* parent, const QString& title, const QString& filters) {
    const QString folder = QFileInfo(rememberedFolder()).isDir() ? rememberedFolder() : folderToWriteIn();
    QString path = QFileDialog::getOpenFileName(parent, title, folder, filters);
    if (!path.isEmpty())
        rememberFolderOf(path);
    return path;
}

QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const QString& kindOfFile, const QStringList& endings) {
    const QFileInfo proposed(QDir(folderToWriteIn()), proposal);
    QFileDialog chooser(parent, title, proposed.absolutePath(), kindOfFile + " (*." + endings[0] + ")");
    chooser.setAcceptMode(QFileDialog::AcceptSave);
    chooser.setDefaultSuffix(endings[0]);
    chooser.selectFile(proposed.fileName());
    while (chooser.exec() == QDialog::Accepted) {
        QString path = chooser.selectedFiles().front();
        rememberFolderOf(path);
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

QString chooseFolderToWriteIn(QWidget* parent, const QString& title) {
    QString folder = QFileDialog::getExistingDirectory(parent, title, folderToWriteIn());
    if (!folder.isEmpty())
        rememberFolder(folder);
    return folder;
}

} // namespace halfspace
