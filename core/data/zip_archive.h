#pragma once

#include <functional>
#include <string_view>

namespace halfspace::datafile {

/// Calls `visit` with the name and the checked contents of each stored or deflated member. Throws InputError.
void forEachZipMember(std::string_view archive,
                      const std::function<void(std::string_view name, std::string_view contents)>& visit);

} // namespace halfspace::datafile
