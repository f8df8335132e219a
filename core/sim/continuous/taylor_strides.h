#pragma once

#include "core/model/loop.h"
#include "core/sim/engine/packed_matrix.h"
#include <vector>

namespace halfspace {

/// A step of length h over which the Taylor series of x, and of any quadratic form in x, is exact to
/// rounding: x(sh) = x + Σ sʲ·hʲAʲ⁻¹ẋ/j!, for j = 1 … degree.
struct TaylorStride {
    int degree;
    double length;
    PackedMatrices opening; ///< ẋ ↦ the terms j = 1 … 4
    Matrix leap;            ///< (hA)⁴ transposed, which leads from four terms to the next four

    /// Writes the terms from s¹ on, of state i to `series + i·spacing`. The count is the degree.
    template <class Quad, class Size>
    HALFSPACE_INLINE void expand(Size size, const Vector& velocity, double* series, Index spacing,
                                 int count) const {
        static constexpr auto factorialRatios = [] { // j!/(j + 4)!, from j = 1 on
            std::array<double, 24> ratios{};
            for (int j = 1; j <= 24; ++j)
                ratios[j - 1] = 1.0 / ((j + 1) * (j + 2) * (j + 3) * (j + 4));
            return ratios;
        }();
        multiplyPacked<Quad>(size, opening, velocity, series, spacing);
        for (Index first = 0; first + 4 < count; first += 4) {
            multiplyFour<Quad>(size, leap, series + first, spacing, [&](Index i, const Quad& terms) {
                (terms * Quad::load(&factorialRatios[first])).store(series + i * spacing + first + 4);
            });
        }
    }
};

inline constexpr double roundingError = 1e-16;

/// The strides worth having for ẋ = Ax + b within a loop, shortest first: a low degree serves short intervals
/// cheaply. `decay` is the rate of the trigger's own state, whose series must converge too.
/// `truncation` bounds the first term that is left out.
std::vector<TaylorStride> taylorStrides(const Matrix& a, const Loop& loop, double decay,
                                        double truncation = roundingError);

/// The length of a stride of degree 24.
double longestTaylorStep(const Matrix& a, const Loop& loop, double decay);

} // namespace halfspace
