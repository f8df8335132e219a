#pragma once

#include "core/formula/series/grid.h"
#include "core/formula/series/source.h"

#include <functional>

namespace halfspace::formula {

/// The names that a formula may use.
struct Vocabulary {
    /// A value is made only if it is used.
    std::map<std::string, std::function<Grid()>> names;
    std::string summary; ///< the names as a message lists them

    void add(const std::string& name, const Grid& value);
    void add(const std::string& name, const Matrix& value);
    /// Adds a vector, and its entries as name1, name2, …
    void addWithEntries(const std::string& name, const Grid& vector);
};

/// Puts a part of a formula that is a single number on the tape. Throws FormulaError.
Form translate(const Source& source, const Node& node, const Vocabulary& vocabulary, TapeBuilder& builder);

} // namespace halfspace::formula
