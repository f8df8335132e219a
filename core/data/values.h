#pragma once

#include "core/data/data_file.h"

#include <cstdint>
#include <string>
#include <string_view>

/// What the readers of data files share. Every refusal is an InputError.
namespace halfspace::datafile {

inline constexpr std::int64_t mostFileBytes = 64LL << 20;
inline constexpr size_t mostUnpackedBytes = size_t{128} << 20;
inline constexpr size_t mostValues = 2000;

[[noreturn]] void refuseAsDamaged(const std::string& cause);
[[noreturn]] void refuseAsTooLarge(const std::string& limit);

/// A name from a file, made short and free of control characters.
QString nameFrom(std::string_view bytes);

void addMatrix(DataFile& file, NamedMatrix matrix);

/// `why` goes on from the name, as in "is text".
void addUnread(DataFile& file, const QString& name, const QString& why, bool isModel = false);

/// A MATLAB object, of a class that may be unknown (empty).
void addObject(DataFile& file, const QString& name, const QString& className);

/// Whether an array with these lengths can be a matrix of a scenario. If not, it is added as unread.
bool admitShape(DataFile& file, const QString& name, const std::vector<std::uint64_t>& lengths);

/// How many structs of an array are read: all, or none if they are a log. That is added as unread.
std::uint64_t admitStructs(DataFile& file, const QString& name, const std::vector<std::uint64_t>& lengths,
                           std::uint64_t fields, int depth);

/// The name of a field in the struct `index`, from 0, of an array of `count`.
QString fieldName(const QString& owner, std::uint64_t index, std::uint64_t count, std::string_view field);

/// Enters a sparse matrix, whose column j has the entries from starts[j] up to starts[j + 1]. False if it
/// does not fit.
bool scatter(Matrix& value, const std::vector<double>& rows, const std::vector<double>& starts,
             const std::vector<double>& entries);

} // namespace halfspace::datafile
