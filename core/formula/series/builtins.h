#pragma once

#include "core/formula/series/grid.h"

namespace halfspace::formula {

bool isBuiltin(const std::string& name);

/// The names of all, for a message.
std::string builtinNames();

/// Throws Mistake.
Grid callBuiltin(TapeBuilder& builder, const std::string& name, const std::vector<Grid>& arguments);

} // namespace halfspace::formula
