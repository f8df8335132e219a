#pragma once

#include "app/arguments.h"
#include "core/reports/reports.h"

namespace halfspace {

/// Writes the fitted scenario to the output file, and reports what was chosen. Throws InputError or
/// FileError.
Report runFit(const Arguments& arguments);

} // namespace halfspace
