#pragma once

#include "core/data/data_file.h"

#include <string_view>

namespace halfspace::datafile {

/// The arrays that np.savez or np.savez_compressed wrote. Nothing is unpickled. Throws InputError.
DataFile readNpz(std::string_view bytes);

} // namespace halfspace::datafile
