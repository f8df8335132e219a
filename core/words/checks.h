#pragma once

#include "core/base/input_error.h"
#include "core/base/matrix.h"

#include <cstdint>

/// Checks of single values. Each throws InputError with the key, and the cell where there is one.
namespace halfspace {

/// That size, with finite entries.
void requireShape(const Matrix& m, Index rows, Index columns, const std::string& key, const std::string& why);
void requireCount(std::int64_t count, std::int64_t limit, const std::string& things, const std::string& key);
void requireNotNegative(double value, const std::string& key);
void requirePositive(double value, const std::string& key);
/// In [0, 1).
void requireShare(double value, const std::string& key);

std::string cellName(Index row, Index column);
Place cellOf(const std::string& key, Index row, Index column);
std::string sizeName(Index rows, Index columns);

} // namespace halfspace
