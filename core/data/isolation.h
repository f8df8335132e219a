#pragma once

#include "core/data/data_file.h"

#include <functional>

namespace halfspace::datafile {

/// Calls a library that may crash, hang, print or fill the memory on a damaged file. Where there is fork(),
/// it runs in a silent child process with 3 s of processor time, so each of those becomes an InputError.
DataFile readIsolated(const std::function<DataFile()>& read);

} // namespace halfspace::datafile
