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

/// Calls put(i, Σₖ term(i, k)) for i and k below the size. Rows go side by side, so that no sum waits for
/// itself.
template <class Quad, class Term, class Put>
HALFSPACE_INLINE void sumRows(Index size, Term term, Put put) {
    const auto rows = [&]<int Count>(Index first) {
        std::array<Quad, Count> sums;
        for (Index k = 0; k < size; ++k) {
            HALFSPACE_UNROLL
            for (int i = 0; i < Count; ++i)
                sums[i] += term(first + i, k);
        }
        HALFSPACE_UNROLL
        for (int i = 0; i < Count; ++i)
            put(first + i, sums[i]);
    };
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

/// Four matrices times one vector. The quad of row i goes to `product + i·stride`.
template <class Quad>
HALFSPACE_INLINE void multiplyPacked(const PackedMatrices& matrices, const Vector& vector, double* product,
                                     Index stride) {
    sumRows<Quad>(
        vector.size(),
        [entries = matrices.data(), v = vector.data(), size = vector.size()](Index i, Index k) {
            return Quad::load(entries + 4 * (i * size + k)) * v[k];
        },
        [=](Index i, const Quad& sum) { sum.store(product + i * stride); });
}

/// One matrix, given transposed, times four vectors whose quad k is at `vectors + k·stride`.
template <class Quad, class Put>
HALFSPACE_INLINE void multiplyFour(const Matrix& transposed, const double* vectors, Index stride, Put put) {
    sumRows<Quad>(
        transposed.rows(),
        [=, entries = transposed.data(), size = transposed.rows()](Index i, Index k) {
            return Quad::load(vectors + k * stride) * entries[i * size + k];
        },
        put);
}

} // namespace halfspace
