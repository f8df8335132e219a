#pragma once

#include "core/sim/quad.h"

#include <array>
#include <vector>

namespace halfspace {

/// Calls put(i, Σₖ matrix[i·size + k]·entry(k)) for each row. One of the two factors is a Quad.
template <class Element, class Entry, class Put>
HALFSPACE_INLINE void multiplyRows(const Element* matrix, Index size, Entry entry, Put put) {
    const auto term = [](const Element& element, const auto& factor) {
        if constexpr (std::is_same_v<Element, Quad>)
            return element * factor;
        else
            return factor * element;
    };
    const auto rows = [&]<int Count>(Index first) { // side by side, so that no sum waits for itself
        const Element* row = matrix + first * size;
        std::array<Quad, Count> sums;
        HALFSPACE_UNROLL
        for (int i = 0; i < Count; ++i)
            sums[i] = term(row[i * size], entry(0));
        for (Index k = 1; k < size; ++k) {
            const auto factor = entry(k);
            HALFSPACE_UNROLL
            for (int i = 0; i < Count; ++i)
                sums[i] += term(row[i * size + k], factor);
        }
        HALFSPACE_UNROLL
        for (int i = 0; i < Count; ++i)
            put(first + i, sums[i]);
    };
    Index first = 0;
    for (; first + 4 <= size; first += 4)
        rows.template operator()<4>(first);
    if ((size & 2) != 0)
        rows.template operator()<2>(first);
    if ((size & 1) != 0)
        rows.template operator()<1>(size - 1);
}

/// Four square matrices, one in each lane, row after row.
using PackedMatrices = std::vector<Quad>;

inline PackedMatrices pack(const Matrix& a, const Matrix& b, const Matrix& c, const Matrix& d) {
    PackedMatrices packed;
    packed.reserve(static_cast<size_t>(a.size()));
    for (Index i = 0; i < a.rows(); ++i) {
        for (Index k = 0; k < a.rows(); ++k)
            packed.push_back(quadOf(a(i, k), b(i, k), c(i, k), d(i, k)));
    }
    return packed;
}

} // namespace halfspace
