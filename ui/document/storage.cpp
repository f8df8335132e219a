#include "ui/document/storage.h"

#include <QStandardPaths>

namespace halfspace {

QString storageFolder() {
    const QString chosen = qEnvironmentVariable("HALFSPACE_HOME");
    return chosen.isEmpty() ? QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) : chosen;
}

} // namespace halfspace
