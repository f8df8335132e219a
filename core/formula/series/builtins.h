#pragma once

#include "core/formula/series/grid.h"

/// The mathematical functions, as MATLAB defines them. Conditions, plants, cells and scripts all call these.
namespace halfspace::formula {

bool isBuiltin(const std::string& name);

/// The names of all, with ", " between them.
std::string builtinNames();

/// Constant arguments give a constant. Throws Mistake.
Grid callBuiltin(TapeBuilder& builder, const std::string& name, const std::vector<Grid>& arguments);

} // namespace halfspace::formula
