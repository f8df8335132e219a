#include "core/formula/series/grid.h"

#include "core/base/limits.h"
#include "core/words/checks.h"

namespace halfspace::formula {

Grid Grid::constant(const Matrix& values) {
    Grid grid{values.rows(), values.cols()};
    for (const double value : values.reshaped())
        grid.entries.push_back({value});
    return grid;
}

Grid Grid::inputs(Index first, Index count, const Vector& around) {
    Grid grid{count, 1};
    for (Index i = 0; i < count; ++i) {
        grid.entries.push_back(TapeBuilder::input(static_cast<int>(first + i)));
        grid.entries.back().constant = i < around.size() ? around[i] : 0.0;
    }
    return grid;
}

std::optional<Matrix> Grid::values() const {
    Matrix matrix(rows, columns);
    for (size_t i = 0; i < entries.size(); ++i) {
        if (!entries[i].isConstant())
            return std::nullopt;
        matrix(static_cast<Index>(i)) = entries[i].constant;
    }
    return matrix;
}

Grid Grid::transposed() const {
    Grid turned{columns, rows};
    for (Index row = 0; row < rows; ++row) {
        for (Index column = 0; column < columns; ++column)
            turned.entries.push_back(at(row, column));
    }
    return turned;
}

std::string Grid::size() const {
    return sizeName(rows, columns);
}

Grid product(TapeBuilder& builder, const Grid& a, const Grid& b) {
    if (a.isScalar() || b.isScalar())
        return entrywise(a, b, [&](const Form& x, const Form& y) { return builder.product(x, y); });
    if (a.columns != b.rows)
        throw Mistake{"the sizes " + a.size() + " and " + b.size() + " do not fit a product" +
                      (a.rows == b.rows ? "; a transpose ' may be missing" : "")};
    Grid result{a.rows, b.columns};
    for (Index column = 0; column < b.columns; ++column) {
        for (Index row = 0; row < a.rows; ++row) {
            Form sum;
            for (Index k = 0; k < a.columns; ++k)
                sum = builder.sum(sum, builder.product(a.at(row, k), b.at(k, column)));
            result.entries.push_back(std::move(sum));
        }
    }
    return result;
}

Grid joined(Grid left, const Grid& right) {
    if (left.entries.empty())
        return right;
    if (left.rows != right.rows)
        throw Mistake{"the sizes of the parts between the brackets do not fit"};
    left.columns += right.columns;
    if (left.columns > Index{2} * limits::states)
        throw Mistake{"the matrix has more than " + std::to_string(2 * limits::states) + " rows or columns"};
    left.entries.insert(left.entries.end(), right.entries.begin(), right.entries.end());
    return left;
}

} // namespace halfspace::formula
