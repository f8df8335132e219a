#pragma once

#include "core/data/data_file.h"

namespace halfspace::datafile {

/// Whether this build has libmatio.
bool hasMatio();

/// The variables of a MAT file of version 4, or of version 7.3, which is HDF5. Throws InputError.
DataFile readWithMatio(const QString& path);

} // namespace halfspace::datafile
