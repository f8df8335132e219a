#pragma once

#include "app/arguments.h"

namespace halfspace {

/// Opens the window, and returns the exit status when it has closed. It makes an application of its own.
/// A problem is shown in it as an error.
int runWindow(const Arguments& arguments, char* program, const QString& problem = {});

} // namespace halfspace
