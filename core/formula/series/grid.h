#pragma once

#include "core/base/matrix.h"
#include "core/formula/series/tape_builder.h"

#include <optional>
#include <string>

namespace halfspace::formula {

/// A matrix of forms, column after column.
struct Grid {
    Index rows = 1;
    Index columns = 1;
    std::vector<Form> entries{};

    static Grid scalar(Form form) { return {1, 1, {std::move(form)}}; }
    static Grid constant(const Matrix& values);
    /// The column of `count` inputs from the number `first`, each plus its entry of `around`, if that has
    /// any.
    static Grid inputs(Index first, Index count, const Vector& around = {});

    const Form& at(Index row, Index column) const {
        return entries[static_cast<size_t>(column * rows + row)];
    }
    bool isScalar() const { return entries.size() == 1; }
    bool isVector() const { return rows == 1 || columns == 1; }
    /// Its values, if no entry depends on an input.
    std::optional<Matrix> values() const;
    Grid transposed() const;
    std::string size() const;
};

/// Thrown where the cause is known but not the place.
struct Mistake {
    std::string cause;
};

/// The matrix product; a scalar scales.
Grid product(TapeBuilder& builder, const Grid& a, const Grid& b);

/// Applies `combine` entry by entry; a scalar goes with every entry.
template <class Combine>
Grid entrywise(const Grid& a, const Grid& b, Combine combine) {
    if (!a.isScalar() && !b.isScalar() && (a.rows != b.rows || a.columns != b.columns))
        throw Mistake{"the sizes " + a.size() + " and " + b.size() + " do not fit"};
    Grid result = a.isScalar() ? b : a;
    for (size_t i = 0; i < result.entries.size(); ++i)
        result.entries[i] = combine(a.entries[a.isScalar() ? 0 : i], b.entries[b.isScalar() ? 0 : i]);
    return result;
}

/// Side by side.
Grid joined(Grid left, const Grid& right);

} // namespace halfspace::formula
