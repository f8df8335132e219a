#pragma once

#include <QStringList>

class QWidget;

namespace halfspace {

/// Asks where to write a file, and is empty if the user cancels. A name with none of the endings gets the
/// first, even if it has a dot of its own, as sigma0.2 has.
QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const QString& kindOfFile, const QStringList& endings);

} // namespace halfspace
