#include "core/words/checks.h"

#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

std::string lastPart(const std::string& key) {
    return key.substr(key.rfind('.') + 1);
}

} // namespace

std::string cellName(Index row, Index column) {
    return "row " + std::to_string(row + 1) + ", column " + std::to_string(column + 1);
}

Place cellOf(const std::string& key, Index row, Index column) {
    return {key, static_cast<int>(row), static_cast<int>(column)};
}

std::string sizeName(Index rows, Index columns) {
    return std::to_string(rows) + "×" + std::to_string(columns);
}

void requireShape(const Matrix& m, Index rows, Index columns, const std::string& key,
                  const std::string& why) {
    if (m.rows() != rows || m.cols() != columns) {
        throw InputError(lastPart(key) + " is " + sizeName(m.rows(), m.cols()) + " but must be " +
                             sizeName(rows, columns) + ": " + why + ".",
                         {key});
    }
    for (Index i = 0; i < rows; ++i) {
        for (Index j = 0; j < columns; ++j) {
            if (!std::isfinite(m(i, j)))
                throw InputError("In " + lastPart(key) + ", " + cellName(i, j) + " is not a finite number.",
                                 cellOf(key, i, j));
        }
    }
}

void requireCount(std::int64_t count, std::int64_t limit, const std::string& things, const std::string& key) {
    if (count < 1)
        throw InputError("The number of " + things + " must be at least 1.", {key});
    if (count > limit)
        throw InputError(std::to_string(count) + " " + things + " pass the limit of " +
                             std::to_string(limit) + ".",
                         {key});
}

void requireNotNegative(double value, const std::string& key) {
    if (!std::isfinite(value))
        throw InputError(lastPart(key) + " must be a finite number.", {key});
    if (value < 0)
        throw InputError(lastPart(key) + " must not be negative, but is " + pretty(value) + ".", {key});
}

void requirePositive(double value, const std::string& key) {
    if (std::isfinite(value) && value <= 0)
        throw InputError(lastPart(key) + " must be positive, but is " + pretty(value) + ".", {key});
    requireNotNegative(value, key);
    if (value < 1e-300 || value > 1e300)
        throw InputError(lastPart(key) + " must lie between 1e-300 and 1e300.", {key});
}

void requireShare(double value, const std::string& key) {
    requireNotNegative(value, key);
    if (value >= 1)
        throw InputError(lastPart(key) + " is a share and must be below 1, but is " + pretty(value) + ".",
                         {key});
}

} // namespace halfspace
