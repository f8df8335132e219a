#pragma once

#include <QStringList>

class QWidget;

/// Each chooser starts where a file was last opened, dropped or chosen, and is empty if the user cancels.
namespace halfspace {

void rememberFolderOf(const QString& file);

/// The remembered folder if it can be written to, and else one of the user's own.
QString folderToWriteIn();

QString chooseFileToRead(QWidget* parent, const QString& title, const QString& filters);

/// The proposal is a name or a whole path. A name with none of the endings gets the first, even if it has a
/// dot of its own, as sigma0.2 has.
QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const QString& kindOfFile, const QStringList& endings);

QString chooseFolderToWriteIn(QWidget* parent, const QString& title);

} // namespace halfspace
