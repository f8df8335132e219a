#pragma once

#include "app/arguments.h"

namespace halfspace {

/// `halfspace export`. It makes an application of its own, which needs no display.
void runExport(const Arguments& arguments, char* program);

} // namespace halfspace
