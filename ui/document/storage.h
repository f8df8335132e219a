#pragma once

#include <QSettings>

namespace halfspace {

/// Where settings and recovery files live: HALFSPACE_HOME if it is set, else the system's place for them.
QString storageFolder();

class Settings : public QSettings {
public:
    Settings() : QSettings(storageFolder() + "/settings.ini", IniFormat) {}
};

} // namespace halfspace
