#pragma once

#include "core/files/data/data_file.h"

#include <string_view>

namespace halfspace::datafile {

/// The variables of the MAT file at `path`, whose contents are `bytes`. Throws InputError.
DataFile readMat(const QString& path, std::string_view bytes);

} // namespace halfspace::datafile
