#pragma once

#include "core/model/matrix.h"

#include <array>
#include <vector>

namespace halfspace {

/// Two neighbouring entries of a vector: one SIMD register on every common processor.
using Pair = Eigen::Array2d;

/// A matrix laid out for products with a vector that cost no set-up, which is what counts for few states.
class PackedMatrix {
public:
    PackedMatrix() = default;

    /// Stacks the parts so that the product's pair `p·parts + i` is pair p of parts[i]·v.
    /// Rows are padded with zeros to whole pairs. The number of parts is a multiple of 4.
    explicit PackedMatrix(const std::vector<Matrix>& parts);

    void multiply(const double* v, Pair* product) const {
        const Pair* entry = entries_.data();
        for (Index block = 0; block < blocks_; ++block, product += 4) {
            Pair a = entry[0] * v[0];
            Pair b = entry[1] * v[0];
            Pair c = entry[2] * v[0];
            Pair d = entry[3] * v[0];
            entry += 4;
            for (Index k = 1; k < columns_; ++k, entry += 4) {
                a += entry[0] * v[k];
                b += entry[1] * v[k];
                c += entry[2] * v[k];
                d += entry[3] * v[k];
            }
            product[0] = a;
            product[1] = b;
            product[2] = c;
            product[3] = d;
        }
    }

private:
    Index blocks_ = 0;
    Index columns_ = 0;
    std::vector<Pair> entries_;
};

/// Entries 2p and 2p + 1 of a vector, padded with zero.
template <class Entries>
Pair pairOf(const Entries& v, Index p) {
    return {v[2 * p], 2 * p + 1 < v.size() ? v[2 * p + 1] : 0.0};
}

inline void storePair(const Pair& pair, Index p, Vector& v) {
    v[2 * p] = pair[0];
    if (2 * p + 1 < v.size())
        v[2 * p + 1] = pair[1];
}

} // namespace halfspace
