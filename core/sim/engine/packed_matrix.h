#pragma once

#include "core/sim/engine/quad.h"

#include <array>

namespace halfspace {

/// Four square matrices, one in each lane: the column i·size + k holds their entries (i, k).
using PackedMatrices = Eigen::Matrix4Xd;

inline PackedMatrices pack(const Matrix& a, const Matrix& b, const Matrix& c, const Matrix& d) {
    PackedMatrices packed(4, a.size());
    for (Index i = 0; i < a.rows(); ++i) {
        for (Index k = 0; k < a.rows(); ++k)
            packed.col(i * a.rows() + k) = Eigen::Vector4d(a(i, k), b(i, k), c(i, k), d(i, k));
    }
    return packed;
}

/// Calls work(size). A size of up to 4 is known to the compiler, which then unrolls the loops over it.
template <class Work>
HALFSPACE_INLINE auto withSize(Index size, Work work) {
    switch (size) {
    case 1:
        return work(std::integral_constant<Index, 1>());
    case 2:
        return work(std::integral_constant<Index, 2>());
    case 3:
        return work(std::integral_constant<Index, 3>());
    case 4:
        return work(std::integral_constant<Index, 4>());
    default:
        return work(size);
    }
}

/// Calls put(i, Σₖ term(i, k)) for i and k below the size. Rows go side by side, so that no sum waits for
/// itself.
template <class Quad, class Size, class Term, class Put>
HALFSPACE_INLINE void sumRows(Size size, Term term, Put put) {
    const auto rows = [&]<int Count>(Index first) {
        std::array<Quad, Count> sums;
        HALFSPACE_UNROLL
        for (int i = 0; i < Count; ++i)
            sums[i] = term(first + i, 0);
        for (Index k = 1; k < size; ++k) {
            HALFSPACE_UNROLL
            for (int i = 0; i < Count; ++i)
                sums[i] += term(first + i, k);
        }
        HALFSPACE_UNROLL
        for (int i = 0; i < Count; ++i)
            put(first + i, sums[i]);
    };
    if constexpr (std::is_class_v<Size>) {
        rows.template operator()<Size::value>(0);
    } else {
        Index first = 0;
        for (; first + 8 <= size; first += 8)
            rows.template operator()<8>(first);
        for (; first + 4 <= size; first += 4)
            rows.template operator()<4>(first);
        if ((size & 2) != 0)
            rows.template operator()<2>(first);
        if ((size & 1) != 0)
            rows.template operator()<1>(size - 1);
    }
}

/// Four matrices times one vector. The quad of row i goes to `product + i·stride`.
template <class Quad, class Size>
HALFSPACE_INLINE void multiplyPacked(Size size, const PackedMatrices& matrices, const Vector& vector,
                                     double* product, Index stride) {
    sumRows<Quad>(
        size,
        [=, entries = matrices.data(), v = vector.data()](Index i, Index k) {
            return Quad::load(entries + 4 * (i * size + k)) * v[k];
        },
        [=](Index i, const Quad& sum) { sum.store(product + i * stride); });
}

/// One matrix, given transposed, times four vectors whose quad k is at `vectors + k·stride`.
template <class Quad, class Size, class Put>
HALFSPACE_INLINE void multiplyFour(Size size, const Matrix& transposed, const double* vectors, Index stride,
                                   Put put) {
    sumRows<Quad>(
        size,
        [=, entries = transposed.data()](Index i, Index k) {
            return Quad::load(vectors + k * stride) * entries[i * size + k];
        },
        put);
}

} // namespace halfspace
