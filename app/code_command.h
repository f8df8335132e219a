#pragma once

#include "app/arguments.h"
#include "core/reports/reports.h"

namespace halfspace {

/// Writes one rule and the gain as a C header, and reports what it holds. Throws InputError or FileError.
Report runCode(const Arguments& arguments);

} // namespace halfspace
