#pragma once

#include "core/files/data/data_file.h"

#include <string_view>

namespace halfspace::datafile {

/// Checks every size and checksum in a MAT file of version 5 to 7, since libmatio takes them on trust, and
/// gives the objects in it as unread values, since libmatio does not name them. Throws InputError.
DataFile surveyMat5(std::string_view bytes);

/// The name of a field in the element `index`, from 0, of a struct array with `count` elements.
QString fieldName(const QString& owner, std::uint64_t index, std::uint64_t count, std::string_view field);

inline constexpr int deepestStruct = 32;

} // namespace halfspace::datafile
