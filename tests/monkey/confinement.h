#pragma once

#include <QString>

namespace halfspace {

/// From now on this process writes only in the folder, which becomes its home, and finds no other program
/// and no desktop. False if the kernel cannot enforce the first, which takes Landlock (Linux 5.13).
bool confineTo(const QString& folder);

} // namespace halfspace
