#pragma once

#include "core/data/data_file.h"

#include <string_view>

namespace halfspace::datafile {

/// Reads a MAT file of version 5 to 7, MATLAB's default. libmatio 1.5 takes the sizes in these on trust,
/// names no object, and fails on sound files that hold one. Throws InputError.
DataFile readMat5(std::string_view bytes);

} // namespace halfspace::datafile
