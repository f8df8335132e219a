#pragma once

#include <QString>

namespace halfspace {

/// Fonts are those of the system, and the files in share/halfspace/fonts beside the program's folder.

/// Inter where it is installed, else the system's font.
QString fontFamily();

/// FreeSerif, a Times with Greek, Cyrillic and mathematics, or the nearest to it that is installed.
QString serifFamily();

} // namespace halfspace
